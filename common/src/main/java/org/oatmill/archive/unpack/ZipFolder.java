package org.oatmill.archive.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.channels.CloseShieldChannel;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.ReadResult;

/** A zip file, read through the directory at its end. */
final class ZipFolder implements PackedFolder {
    private static final String MEMBER_MARK = "PK\3\4";
    /** The longest data descriptor, which may follow a member's data, and the mark of what comes next. */
    private static final int AFTER_MEMBER_BYTES = 24 + 4;

    /** The library claims these, but needs native code for them that may be absent. */
    private static final Set<Integer> ZSTD_METHODS = Set.of(20, 93);

    private final ZipFile zip;
    private final Allowance allowance;
    private final List<ZipArchiveEntry> entries;
    private final List<Member> members = new ArrayList<>();
    private InputStream current = InputStream.nullInputStream();

    ZipFolder(RetryingChannel channel, Allowance allowance) throws IOException {
        this.allowance = allowance;
        try {
            zip = ZipFile.builder()
                    .setSeekableByteChannel(CloseShieldChannel.wrap((SeekableByteChannel) channel))
                    .get();
            entries = Collections.list(zip.getEntries());
            if (!isDocument()) {
                requireWholeDirectory(channel);
                list();
            }
        } catch (RuntimeException damaged) {
            throw new IOException(damaged);
        }
    }

    /** Whether this is an office document, which is read as one file. */
    boolean isDocument() {
        return zip.getEntry("[Content_Types].xml") != null || zip.getEntry("META-INF/manifest.xml") != null;
    }

    /**
     * The library takes the last directory that it finds, which in a cut file can be that of a zip file inside, and
     * ends the list without a word at a damaged entry.
     */
    private void requireWholeDirectory(RetryingChannel channel) throws IOException {
        long end = entries.stream()
                .mapToLong(entry -> entry.getDataOffset() + entry.getCompressedSize())
                .max()
                .orElse(0);
        byte[] after = channel.position(end).from(end).readNBytes(AFTER_MEMBER_BYTES);
        if (zip.getFirstLocalFileHeaderOffset() > 0
                || new String(after, StandardCharsets.ISO_8859_1).contains(MEMBER_MARK)) {
            throw new IOException("found members that its directory does not list: the file is cut or damaged");
        }
    }

    private void list() throws IOException {
        allowance.requireMembers(entries.size());
        allowance.require(
                (long) entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum());
        for (ZipArchiveEntry entry : entries) {
            members.add(describe(entry, members.size()));
        }
    }

    private Member describe(ZipArchiveEntry entry, int index) throws IOException {
        boolean unicode = entry.getNameSource() != ZipArchiveEntry.NameSource.NAME;
        String name = Member.decode(unicode ? entry.getName().getBytes(StandardCharsets.UTF_8) : entry.getRawName());
        if (entry.isDirectory() || (name.endsWith("\\") && entry.getSize() == 0)) {
            return Member.folder(name);
        }
        if (entry.getGeneralPurposeBit().usesEncryption()) {
            return refused(name, "found an encrypted member, expected no password; pack it without one");
        }
        if (!zip.canReadEntryData(entry) || ZSTD_METHODS.contains(entry.getMethod())) {
            return refused(name, "found zip method " + entry.getMethod() + ", expected deflate; pack it again");
        }
        if (entry.isUnixSymlink()) {
            String target = Member.decode(open(index).readNBytes(Member.LONGEST_NAME));
            return Member.link(name, Member.Type.SYMBOLIC_LINK, target);
        }
        return Member.file(name, entry.getSize());
    }

    private static Member refused(String name, String reason) {
        return Member.refused(name, ReadResult.rejected(null, null, reason));
    }

    @Override
    public List<Member> members() {
        return members;
    }

    @Override
    public @Nullable IOException damage() {
        return null;
    }

    @Override
    public CheckedStream open(int index) throws IOException {
        current.close();
        try {
            current = zip.getInputStream(entries.get(index));
        } catch (RuntimeException damaged) {
            throw new IOException(damaged);
        }
        return new CheckedStream(current)
                .limitedBy(allowance)
                .withCrc(entries.get(index).getCrc());
    }

    @Override
    public void close() throws IOException {
        try (zip) {
            current.close();
        }
    }
}
