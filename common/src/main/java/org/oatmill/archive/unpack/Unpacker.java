package org.oatmill.archive.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.ReadResult;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/**
 * Walks through what unpacking a file gives. Every file, on disk or inside another, takes the same way: its
 * compressions are undone, and what is left is a plain file, or a packed folder whose members take that way in turn.
 */
@Internal
public final class Unpacker {
    /** The result of a member whose name a later member has taken, as after {@code tar -u}. */
    public static final ReadResult REPLACED = ReadResult.skipped("replaced by a later member of the same name");

    static final int MOST_FOLDERS_DEEP = 5;

    private final Allowance allowance;
    private final Visitor visitor;

    /** Is told of each file once. A packed folder comes after its members. */
    public interface Visitor {
        /** A plain file, to be read and finished. */
        void plain(Content file);

        /** A packed file that has been dealt with, and whether all of it could be unpacked. */
        void packed(Content file, ReadResult result);

        /** A member of which nothing was read. */
        void unread(String path, ReadResult why);
    }

    private Unpacker(Allowance allowance, Visitor visitor) {
        this.allowance = allowance;
        this.visitor = visitor;
    }

    /** Whatever is wrong with the file goes to the visitor. The caller must ask the channel whether it has failed. */
    public static void walk(String path, RetryingChannel channel, long maxUnpackedBytes, Visitor visitor) {
        Allowance allowance = new Allowance(maxUnpackedBytes);
        try (Content file = Content.onDisk(path, channel.from(0), allowance)) {
            new Unpacker(allowance, visitor).visit(file, channel, 0);
        }
    }

    /**
     * Takes one file.
     *
     * @param stored its stored bytes, if they can be read again
     * @param depth how many packed folders are around it
     */
    private void visit(Content file, @Nullable RetryingChannel stored, int depth) {
        Packing packing = file.packing();
        if (packing == null) {
            visitor.plain(file);
            return;
        }
        ReadResult result;
        try {
            requireReadable(packing, depth);
            if (stored != null && (packing == Packing.TAR || !file.isCompressed())) {
                result = open(file, file.stream(), stored, depth);
            } else {
                try (TemporaryCopy copy = TemporaryCopy.of(file.stream(), allowance)) {
                    result = open(file, copy.channel().from(0), copy.channel(), depth);
                }
            }
        } catch (IOException e) {
            file.finish(false);
            result = cannotUnpack(packing.id(), e);
        }
        if (result != null) {
            visitor.packed(file, result);
        }
    }

    private static void requireReadable(Packing packing, int depth) throws IOException {
        if (packing.isCompression()) {
            throw new IOException("found more than " + Content.MOST_COMPRESSIONS
                    + " compressions on top of each other, expected at most that; undo some");
        }
        if (packing != Packing.ZIP && packing != Packing.TAR) {
            throw new IOException("found a " + packing.id()
                    + " file, expected zip, tar, gzip, xz or bzip2; unpack it into the archive");
        }
        if (depth >= MOST_FOLDERS_DEEP) {
            throw new IOException("found more than " + MOST_FOLDERS_DEEP
                    + " packed folders inside each other, expected at most that; unpack the outer ones");
        }
    }

    /** The packed folder's own result; null if it is an office document, which has been visited as a plain file. */
    private @Nullable ReadResult open(Content file, InputStream plain, RetryingChannel stored, int depth)
            throws IOException {
        if (file.packing() == Packing.TAR) {
            try (TarFolder tar = new TarFolder(file, plain, stored, allowance)) {
                return visitMembers(file.path(), Packing.TAR, tar, depth + 1);
            }
        }
        file.finish(true);
        try (ZipFolder zip = new ZipFolder(stored, allowance)) {
            if (!zip.isDocument()) {
                return visitMembers(file.path(), Packing.ZIP, zip, depth + 1);
            }
        }
        visitor.plain(file.rewound(stored.from(0)));
        return null;
    }

    private ReadResult visitMembers(String path, Packing packing, PackedFolder folder, int depth) throws IOException {
        FolderLayout layout = new FolderLayout(folder.members(), allowance);
        layout.namesByMember()
                .forEach((index, names) -> visitMember(
                        folder,
                        index,
                        names.stream().map(name -> path + "/" + name).toList(),
                        depth));
        layout.unread().forEach((name, why) -> visitor.unread(path + "/" + name, why));
        IOException damage = folder.damage();
        return damage == null ? ReadResult.ingested(packing.id(), List.of()) : cannotUnpack(packing.id(), damage);
    }

    /** A member with links to it is read under each name, since a name can decide how a file is read. */
    private void visitMember(PackedFolder folder, int index, List<String> paths, int depth) {
        long sizeBytes = folder.members().get(index).sizeBytes();
        try {
            CheckedStream bytes = folder.open(index);
            if (paths.size() == 1) {
                visitMember(paths.get(0), bytes, sizeBytes, depth);
                return;
            }
            try (TemporaryCopy copy = TemporaryCopy.of(bytes, allowance)) {
                for (String path : paths) {
                    visitMember(path, new CheckedStream(copy.channel().from(0)).limitedBy(allowance), sizeBytes, depth);
                }
            }
        } catch (IOException e) {
            paths.forEach(path -> visitor.unread(path, cannotUnpack(null, e)));
        }
    }

    private void visitMember(String path, CheckedStream bytes, long sizeBytes, int depth) {
        try (Content member = Content.member(path, bytes, sizeBytes, allowance)) {
            visit(member, null, depth);
        }
    }

    private static ReadResult cannotUnpack(@Nullable String format, IOException failure) {
        return ReadResult.rejected(format, null, "cannot be unpacked: " + Words.cause(failure));
    }
}
