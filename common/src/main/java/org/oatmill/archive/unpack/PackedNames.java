package org.oatmill.archive.unpack;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.oatmill.text.Internal;

/** What the name of a packed file says, and the names under which rules know what is in it. */
@Internal
public final class PackedNames {
    private static final String COMPRESSION = "\\.(?:gz|xz|bz2|zst|lz4|lz|lzma|(?-i:Z))";
    private static final String FOLDER = "\\.(?:zip|zipx|tar|tgz|txz|tbz|tbz2|tzst|7z|rar|cpio|iso)";
    private static final Pattern COMPRESSED_ONCE = Pattern.compile("(?i)" + COMPRESSION + "\\z");
    private static final Pattern COMPRESSED = Pattern.compile("(?i)(?:" + COMPRESSION + ")+\\z");
    /** The digits number the volumes of a file that was split. */
    private static final Pattern PACKED_FOLDER =
            Pattern.compile("(?i)" + FOLDER + "(?:" + COMPRESSION + ")*(?:\\.\\d{3})?\\z");

    private static final Pattern ANY = Pattern.compile("(?i)" + COMPRESSION + "|" + FOLDER);

    private PackedNames() {}

    /** Whether the name is that of a packed folder, such as a zip or tar file. */
    public static boolean isFolder(String path) {
        return PACKED_FOLDER.matcher(path).find();
    }

    /** Whether a format of the files table is a packing and not an instrument's. */
    public static boolean isPacking(String format) {
        return Arrays.stream(Packing.values()).anyMatch(packing -> packing.id().equals(format));
    }

    /** The path without endings such as ".gz". */
    public static String uncompressed(String path) {
        return COMPRESSED.matcher(path).replaceFirst("");
    }

    /**
     * The paths that a file has as it is unpacked step by step, from its own to the plainest: without each ending of a
     * compression, and with each packed folder above it as a plain folder or left out.
     */
    public static List<String> aliases(String path) {
        if (!ANY.matcher(path).find()) {
            return List.of(path);
        }
        Set<String> aliases = new LinkedHashSet<>(List.of(path));
        String plain = path;
        while (COMPRESSED_ONCE.matcher(plain).find()) {
            plain = COMPRESSED_ONCE.matcher(plain).replaceFirst("");
            aliases.add(plain);
        }
        String[] segments = plain.split("/", -1);
        List<String> folders = List.of("");
        int packed = 0;
        for (int i = 0; i < segments.length - 1; i++) {
            List<String> forms = packed > Unpacker.MOST_FOLDERS_DEEP ? List.of(segments[i] + "/") : forms(segments[i]);
            packed += forms.size() > 1 ? 1 : 0;
            folders = folders.stream()
                    .flatMap(above -> forms.stream().map(form -> above + form))
                    .toList();
        }
        folders.forEach(folder -> aliases.add(folder + segments[segments.length - 1]));
        return List.copyOf(aliases);
    }

    private static List<String> forms(String folder) {
        Matcher ending = PACKED_FOLDER.matcher(folder);
        return ending.find()
                ? List.of(folder + "/", folder.substring(0, ending.start()) + "/", "")
                : Stream.of(folder + "/", uncompressed(folder) + "/").distinct().toList();
    }
}
