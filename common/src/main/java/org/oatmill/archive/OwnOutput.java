package org.oatmill.archive;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.oatmill.text.Internal;

/** Tells Oatmill's own output, which is never part of an archive, from whatever else lies in the same folder. */
@Internal
public final class OwnOutput {
    private static final Pattern SIGN_OF_A_RUN = Pattern.compile("manifest\\.json|pending\\.json|staging|lock.*");
    private static final Set<String> NAMES =
            Set.of(FileTree.OUTPUT_MARKER, "tables", "sites", "index.html", "fleet.json", "fleet.csv");

    private OwnOutput() {}

    /** The names to leave out of a folder, given what its {@link FileTree#OUTPUT_MARKER} holds. */
    public static Set<String> namesBeside(Stream<String> inMarker) {
        return inMarker.anyMatch(SIGN_OF_A_RUN.asMatchPredicate()) ? NAMES : Set.of();
    }
}
