package org.oatmill.archive;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oatmill.archive.unpack.PackedNames;
import org.oatmill.format.FileState;

/** The files of an archive, by path and by the site in whose folder they lie. */
public final class Inventory {
    private final TreeMap<String, ArchiveFile> files = new TreeMap<>();
    private final Map<String, List<ArchiveFile>> byFolder = new HashMap<>();
    private final Map<String, List<ArchiveFile>> byLooseName = new HashMap<>();
    private final List<Site> sites;
    private final Map<String, Site> sitesByFolder = new HashMap<>();
    private @Nullable Twins twins;

    public Inventory(Collection<ArchiveFile> all, List<Site> sites) {
        this.sites = List.copyOf(sites);
        all.forEach(file -> files.put(file.path(), file));
        sites.forEach(site -> byFolder.put(site.folder(), new ArrayList<>()));
        sites.forEach(site -> sitesByFolder.put(site.folder(), site));
        for (ArchiveFile file : files.values()) {
            siteFolder(file.path(), byFolder.keySet()).map(byFolder::get).ifPresent(list -> list.add(file));
        }
    }

    /** Of the folders, each empty or ending in a slash, the innermost that holds the path. */
    public static Optional<String> siteFolder(String path, Set<String> folders) {
        for (int end = path.lastIndexOf('/'); ; end = path.lastIndexOf('/', end - 1)) {
            String folder = path.substring(0, end + 1);
            if (folders.contains(folder)) {
                return Optional.of(folder);
            }
            if (end < 0) {
                return Optional.empty();
            }
        }
    }

    public List<Site> sites() {
        return sites;
    }

    public Optional<Site> site(String id) {
        return sites.stream().filter(site -> site.id().equals(id)).findFirst();
    }

    /** The site's files, sorted by path. Those of a site inside its folder are not among them. */
    List<ArchiveFile> of(Site site) {
        return byFolder.getOrDefault(site.folder(), List.of());
    }

    /** A hash of all that a site's analysis can take from files: their paths, contents, states and twins. */
    public String sha256(Site site) {
        List<String> parts = new ArrayList<>();
        Stream.concat(of(site).stream(), site.references().stream().flatMap(path -> find(path).stream()))
                .forEach(file -> parts.add(file.path() + " " + (isSettings(file) ? "" : file.sha256()) + " "
                        + file.traces() + " " + file.result().message()));
        of(site).forEach(file -> twins(file).forEach((twin, owner) -> {
            if (!owner.id().equals(site.id())) {
                parts.add(twin.path() + " " + twin.sha256() + " " + owner.configurationSha256());
            }
        }));
        return Sha256.of(parts);
    }

    /** The files in any site's folder that have the same levels as this one, each with its site. */
    Map<ArchiveFile, Site> twins(ArchiveFile file) {
        twins = twins == null ? new Twins(files.values()) : twins;
        Map<ArchiveFile, Site> found = new LinkedHashMap<>();
        twins.of(file)
                .forEach(twin -> siteFolder(twin.path(), sitesByFolder.keySet())
                        .map(sitesByFolder::get)
                        .ifPresent(owner -> found.put(twin, owner)));
        return found;
    }

    /** What such a file says is in the hash of the configuration, without its comments. */
    private static boolean isSettings(ArchiveFile file) {
        return file.result().state() == FileState.SKIPPED && file.path().matches("(?i).*\\.ya?ml");
    }

    /** The file with this path, or else the only one that differs in letter case or in being packed. */
    Optional<ArchiveFile> find(String path) {
        if (files.containsKey(path)) {
            return Optional.of(files.get(path));
        }
        if (byLooseName.isEmpty()) {
            files.values()
                    .forEach(file -> aliases(file.path())
                            .forEach(alias -> byLooseName
                                    .computeIfAbsent(loose(alias), name -> new ArrayList<>())
                                    .add(file)));
        }
        List<ArchiveFile> similar = byLooseName.getOrDefault(loose(path), List.of());
        return similar.size() == 1 ? Optional.of(similar.get(0)) : Optional.empty();
    }

    /** The paths under which rules know a file, so that packing a folder needs no change to site.yaml. */
    static List<String> aliases(String path) {
        return PackedNames.aliases(path);
    }

    private static String loose(String path) {
        return Normalizer.normalize(path, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}
