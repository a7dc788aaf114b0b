package org.oatmill.archive.unpack;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.ReadResult;

/**
 * One entry of a packed folder, as it is stored.
 *
 * @param target the name to which a link leads
 * @param refusal why a file's bytes cannot be had
 */
record Member(
        String name,
        Type type,
        long sizeBytes,
        String target,
        @Nullable ReadResult refusal) {
    /** No file system has longer paths. */
    static final int LONGEST_NAME = 4096;

    enum Type {
        FILE,
        FOLDER,
        HARD_LINK,
        SYMBOLIC_LINK
    }

    static Member file(String name, long sizeBytes) {
        return new Member(name, Type.FILE, sizeBytes, "", null);
    }

    static Member folder(String name) {
        return new Member(name, Type.FOLDER, 0, "", null);
    }

    static Member link(String name, Type type, String target) {
        return new Member(name, type, 0, target, null);
    }

    static Member refused(String name, ReadResult why) {
        return new Member(name, Type.FILE, 0, "", why);
    }

    /** A name in UTF-8, or else with % escapes: the file does not say which code page it uses. */
    static String decode(byte[] name) throws IOException {
        if (name.length > LONGEST_NAME) {
            throw new IOException("found a name of " + name.length + " bytes, expected at most " + LONGEST_NAME);
        }
        String text = new String(name, StandardCharsets.UTF_8);
        if (!text.contains("\uFFFD")) {
            return text;
        }
        StringBuilder escaped = new StringBuilder();
        for (byte b : name) {
            escaped.append(b < 0 ? String.format(Locale.ROOT, "%%%02X", b & 0xFF) : String.valueOf((char) b));
        }
        return escaped.toString();
    }
}
