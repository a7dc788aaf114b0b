package org.oatmill.archive.unpack;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A zip or tar file that has been listed. */
interface PackedFolder extends Closeable {
    /** In the order in which unpacking takes them. */
    List<Member> members();

    /** What ended the list too early. The members before that place can still be read. */
    @Nullable
    IOException damage();

    /** The bytes of the member with this place in the list, until the next call. Places must ascend. */
    CheckedStream open(int index) throws IOException;
}
