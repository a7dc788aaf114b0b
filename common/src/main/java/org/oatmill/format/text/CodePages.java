package org.oatmill.format.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/**
 * Turns the bytes of one line or field into text. Files do not name their code page, so it is told from the bytes.
 * Only names can come out wrong: digits and separators are ASCII in every code page, and {@link Units} knows what
 * becomes of the micro sign.
 */
final class CodePages {
    private static final char UNDECODABLE = '\uFFFD';

    private CodePages() {}

    /** Loaded on first use: most files are ASCII. */
    private static final class Legacy {
        static final Charset WESTERN = Charset.forName("windows-1252");
        static final Charset KOREAN = Charset.forName("EUC-KR");
        static final Charset THAI = Charset.forName("x-windows-874");
        /** ASCII, Hangul, and the signs that go with numbers and units. */
        static final Pattern KOREAN_TEXT = Pattern.compile(
                "[\\p{ASCII}\\p{IsHangul}\\p{InCJK_Compatibility}\\x{3000}\\x{FF01}-\\x{FF5E}" + "\\x{2126}μΩ°±℃№·]*+");

        static final Pattern THAI_WORD = Pattern.compile("\\p{IsThai}{3}");
    }

    static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        if (text.indexOf(UNDECODABLE) < 0 || text.getBytes(StandardCharsets.UTF_8).length == to - from) {
            return text;
        }
        String korean = new String(bytes, from, to - from, Legacy.KOREAN);
        if (Legacy.KOREAN_TEXT.matcher(korean).matches()) {
            return korean;
        }
        String thai = new String(bytes, from, to - from, Legacy.THAI);
        return Legacy.THAI_WORD.matcher(thai).find() ? thai : new String(bytes, from, to - from, Legacy.WESTERN);
    }
}
