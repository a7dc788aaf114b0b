package org.oatmill.format;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** Says what a file is when it is not text. */
final class BinaryFiles {
    private static final int EXAMINED_BYTES = 512;
    private static final String IMAGE = "an image; export the trace itself as text";
    private static final String PACKED = "; unpack it into the archive";

    private record Signature(int offset, String bytes, String cause) {}

    private static final List<Signature> SIGNATURES = List.of(
            new Signature(0, "%PDF-", "a PDF document; save its table as CSV or xlsx"),
            new Signature(0, "\211PNG", IMAGE),
            new Signature(0, "\377\330\377", IMAGE),
            new Signature(0, "GIF8", IMAGE),
            new Signature(0, "II*\0", IMAGE),
            new Signature(0, "MM\0*", IMAGE),
            new Signature(0, "\327\315\306\232", IMAGE),
            new Signature(0, "\37\213", "a gzip file" + PACKED),
            new Signature(0, "7z\274\257", "a 7-Zip file" + PACKED),
            new Signature(0, "Rar!\32", "a RAR file" + PACKED),
            new Signature(0, "\3757zXZ", "an xz file" + PACKED),
            new Signature(4, "1AY&SY", "a bzip2 file" + PACKED),
            new Signature(257, "ustar", "a tar file" + PACKED),
            new Signature(0, "SDRFF", "a binary soapy_power log; record with -F rtl_power"),
            new Signature(0, "MATLAB 5", "a MATLAB file; export the trace as text"));

    private BinaryFiles() {}

    /** The kind of file that these first bytes announce, with what to do about it. */
    static Optional<String> bySignature(byte[] head) {
        String start = start(head);
        if (start.startsWith("BM") && start.startsWith("\0\0\0\0", 6)) {
            return Optional.of(IMAGE);
        }
        for (Signature signature : SIGNATURES) {
            if (start.startsWith(signature.bytes(), signature.offset())) {
                return Optional.of(signature.cause());
            }
        }
        return Optional.empty();
    }

    /** A cause when the first bytes hold more control characters than any instrument's text does. */
    static Optional<String> byControlBytes(byte[] head) {
        int length = Math.min(head.length, EXAMINED_BYTES);
        while (length > 0 && head[length - 1] == 0) {
            length--;
        }
        if (length == 0 && head.length > 0) {
            return Optional.of("a binary file that starts with zero bytes, as a failed copy leaves it");
        }
        int zeros = 0;
        int controls = 0;
        for (int i = 0; i < length; i++) {
            zeros += head[i] == 0 ? 1 : 0;
            controls += head[i] > 0 && head[i] < ' ' && "\t\n\f\r\32\33".indexOf(head[i]) < 0 ? 1 : 0;
        }
        return controls > 0.03 * length || zeros > 0.3 * length
                ? Optional.of("a binary file of no known format; export the trace as text")
                : Optional.empty();
    }

    private static String start(byte[] head) {
        return new String(head, 0, Math.min(head.length, EXAMINED_BYTES), StandardCharsets.ISO_8859_1);
    }
}
