package org.oatmill.archive.unpack;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which files are packed, each known by its first bytes. */
enum Packing {
    GZIP("gzip", "\\x1F\\x8B"),
    XZ("xz", "\\xFD7zXZ\\x00"),
    BZIP2("bzip2", "BZh[1-9](1AY&SY|\\x17rE8P\\x90)"),
    ZIP("zip", "PK(\\x03\\x04|\\x05\\x06|\\x07\\x08|00PK)"),
    TAR("tar", "(?s).{257}ustar(\\x00|  \\x00)"),
    // The rest are recognised only to be refused by name.
    SEVEN_ZIP("7z", "7z\\xBC\\xAF"),
    RAR("rar", "Rar!\\x1A"),
    ZSTD("zstd", "\\x28\\xB5\\x2F\\xFD|[P-_]\\*M\\x18"),
    LZ4("lz4", "\\x04\"M\\x18"),
    LZIP("lzip", "LZIP\\x01"),
    LZMA("lzma", "(?s)]\\x00\\x00..\\xFF{8}"),
    COMPRESS("compress", "\\x1F\\x9D"),
    CAB("cab", "MSCF\\x00{4}"),
    CPIO("cpio", "07070[12]\\p{XDigit}{104}|070707[0-7]{70}");

    /** A tar header has this size, and every signature fits into it. */
    static final int HEAD_BYTES = 512;

    private final String id;
    private final Pattern signature;

    Packing(String id, String signature) {
        this.id = id;
        this.signature = Pattern.compile(signature);
    }

    /** The packing that the first bytes of a file announce; null for a plain file. */
    static @Nullable Packing of(byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        for (Packing packing : values()) {
            if (packing.signature.matcher(text).lookingAt()) {
                return packing;
            }
        }
        // The tar of Unix version 7 has no signature, only a checksum.
        return TarStream.isHeader(head) ? TAR : null;
    }

    /** The format as the files table names it. */
    String id() {
        return id;
    }

    /** Whether this is a compression of one stream that Oatmill undoes. */
    boolean isCompression() {
        return this == GZIP || this == XZ || this == BZIP2;
    }
}
