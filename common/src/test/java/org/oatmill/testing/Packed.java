package org.oatmill.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.lang3.StringUtils;

/** Packs bytes in the ways in which laboratories do. */
public final class Packed {
    private Packed() {}

    /** A member: a file, or a link if the type says so, whose bytes are then its target. */
    public record Item(String name, byte[] bytes, byte type) {}

    public static Item file(String name, byte[] bytes) {
        return new Item(name, bytes, TarConstants.LF_NORMAL);
    }

    public static Item hardLink(String name, String target) {
        return new Item(name, target.getBytes(StandardCharsets.UTF_8), TarConstants.LF_LINK);
    }

    public static Item symbolicLink(String name, String target) {
        return new Item(name, target.getBytes(StandardCharsets.UTF_8), TarConstants.LF_SYMLINK);
    }

    public static byte[] gzip(byte[] content) {
        return written(GZIPOutputStream::new, out -> out.write(content));
    }

    public static byte[] xz(byte[] content) {
        return written(out -> new XZCompressorOutputStream(out, 0), out -> out.write(content));
    }

    public static byte[] bzip2(byte[] content) {
        return written(out -> new BZip2CompressorOutputStream(out, 1), out -> out.write(content));
    }

    /** A zip file whose members' bytes can be seen in it. */
    public static byte[] zip(Item... items) {
        return written(ZipArchiveOutputStream::new, out -> {
            out.setLevel(Deflater.NO_COMPRESSION);
            for (Item item : items) {
                ZipArchiveEntry entry = new ZipArchiveEntry(item.name());
                entry.setUnixMode(item.type() == TarConstants.LF_SYMLINK ? 0120777 : 0100644);
                out.putArchiveEntry(entry);
                out.write(item.bytes());
                out.closeArchiveEntry();
            }
        });
    }

    /** A tar file with pax headers for names that are long or not ASCII. */
    public static byte[] tar(Item... items) {
        return written(out -> new TarArchiveOutputStream(out, "UTF-8"), out -> {
            out.setAddPaxHeadersForNonAsciiNames(true);
            out.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (Item item : items) {
                TarArchiveEntry entry = new TarArchiveEntry(item.name(), item.type());
                entry.setModTime(0);
                boolean isFile = item.type() == TarConstants.LF_NORMAL;
                entry.setSize(isFile ? item.bytes().length : 0);
                entry.setLinkName(isFile ? "" : new String(item.bytes(), StandardCharsets.UTF_8));
                out.putArchiveEntry(entry);
                out.write(item.bytes(), 0, (int) entry.getSize());
                out.closeArchiveEntry();
            }
        });
    }

    /** A tar file as Unix version 7 wrote it: name, mode, owner, group, size, time and checksum, and no signature. */
    public static byte[] tarV7(Item... items) {
        return written(out -> out, out -> {
            for (Item item : items) {
                String fields = StringUtils.rightPad(item.name(), 100, '\0')
                        + String.format(
                                Locale.ROOT, "%6o \0%6o \0%6o \0%11o %11o ", 0644, 0, 0, item.bytes().length, 0);
                String header = fields
                        + String.format(Locale.ROOT, "%6o\0 ", fields.chars().sum() + 8 * ' ');
                out.write(Arrays.copyOf(header.getBytes(StandardCharsets.US_ASCII), 512));
                out.write(Arrays.copyOf(item.bytes(), (item.bytes().length + 511) / 512 * 512));
            }
            out.write(new byte[1024]);
        });
    }

    /** An rtl_power log with one sweep a second, whose first level is the number of its second. */
    public static byte[] log(int sweeps) {
        StringBuilder log = new StringBuilder();
        for (int second = 0; second < sweeps; second++) {
            log.append(String.format(
                    Locale.ROOT,
                    "2025-01-01, 00:%02d:%02d, 30000000, 32000000, 1000000.00, 1, %d, -2, -2\n",
                    second / 60,
                    second % 60,
                    second));
        }
        return log.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static <T extends OutputStream> byte[] written(IOFunction<OutputStream, T> packer, IOConsumer<T> content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (T out = packer.apply(bytes)) {
            content.accept(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
