package org.oatmill.archive.unpack;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tar file. It has no directory and a later member can replace an earlier one, so a first pass lists it, and a second
 * reads the members.
 */
final class TarFolder implements PackedFolder {
    private final List<Member> members = new ArrayList<>();
    private final Allowance allowance;
    private final Content again;
    private final TarStream secondPass;
    private @Nullable IOException damage;
    private int position = -1;

    /**
     * Lists the members and checks the file's compression.
     *
     * @param plain the bytes of the tar file, for the first pass
     * @param stored the same, compressed or not, for the second
     */
    TarFolder(Content file, InputStream plain, RetryingChannel stored, Allowance allowance) throws IOException {
        this.allowance = allowance;
        TarStream firstPass = new TarStream(plain);
        try {
            for (Member member = firstPass.nextMember(); member != null; member = firstPass.nextMember()) {
                allowance.require(member.sizeBytes());
                allowance.requireMembers(members.size() + 1);
                members.add(member);
            }
        } catch (IOException e) {
            damage = e;
        }
        file.finish(true);
        // What comes before a cut is sound. After any other failure of the compression no byte can be trusted.
        IOException failure = file.failure();
        if (failure != null && !(failure instanceof EOFException)) {
            throw failure;
        }
        damage = damage != null ? damage : failure;
        again = Content.again(stored.from(0));
        secondPass = new TarStream(again.stream());
    }

    @Override
    public List<Member> members() {
        return members;
    }

    @Override
    public @Nullable IOException damage() {
        return damage;
    }

    @Override
    public CheckedStream open(int index) throws IOException {
        while (position < index) {
            if (!members.get(++position).equals(secondPass.nextMember())) {
                throw new IOException("the file changed while it was read");
            }
        }
        CheckedStream bytes = new CheckedStream(secondPass);
        return secondPass.getCurrentEntry().isSparse() ? bytes.limitedBy(allowance) : bytes;
    }

    @Override
    public void close() {
        again.close();
    }
}
