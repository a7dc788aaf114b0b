package org.oatmill.archive;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;
import org.oatmill.yaml.Problem;
import org.oatmill.yaml.Setting;
import org.oatmill.yaml.YamlFile;

/**
 * The configuration of an archive.
 *
 * @param sites every folder with a site.yaml, sorted by id, those with mistakes too
 * @param problems every mistake, once
 */
public record Archive(List<Site> sites, List<Problem> problems) {
    static final String SITE_SCHEMA = "site.schema.json";

    private static final String SHARED_SCHEMA = "oatmill.schema.json";
    /** One more byte than a configuration file may have is enough to refuse it. */
    private static final int READ_BYTES = (3 << 20) + 1;

    /** Whether a path is that of a site.yaml. */
    public static boolean isSiteFile(String path) {
        return isNamed(path.substring(path.lastIndexOf('/') + 1), "site");
    }

    private static boolean isNamed(String name, String stem) {
        return name.equalsIgnoreCase(stem + ".yaml") || name.equalsIgnoreCase(stem + ".yml");
    }

    /** Reads and checks every site.yaml, and oatmill.yaml at the root. */
    public static Archive load(FileTree tree, List<FileTree.Entry> entries, List<? extends MeasurementKind> kinds) {
        Map<String, FileTree.Entry> byPath = new HashMap<>();
        entries.forEach(entry -> byPath.put(entry.path(), entry));
        SharedSettings shared = entries.stream()
                .filter(entry -> isNamed(entry.path(), "oatmill"))
                .findFirst()
                .map(entry -> shared(tree, entry))
                .orElseGet(() -> new SharedSettings(new YamlFile(Setting.absent("oatmill.yaml"), List.of()), ""));
        Map<String, YamlFile> included = new HashMap<>();
        List<String> names = kinds.stream().map(MeasurementKind::name).toList();
        List<SiteCheck> checks = new ArrayList<>();
        for (FileTree.Entry entry : entries) {
            if (isSiteFile(entry.path())) {
                YamlFile site = read(
                        tree,
                        entry,
                        content -> YamlFile.load(
                                entry.path(),
                                content,
                                SITE_SCHEMA,
                                names,
                                (own, report) -> shared.complete(own, names, report)));
                SiteCheck check = new SiteCheck(site, shared, (path, schema) -> {
                    FileTree.Entry found = byPath.get(path);
                    if (found == null) {
                        throw new InputException("found no file " + path + " in the archive");
                    }
                    return included.computeIfAbsent(
                            path, key -> read(tree, found, content -> YamlFile.load(path, content, schema)));
                });
                check.run(kinds);
                checks.add(check);
            }
        }
        List<String> ids = checks.stream().map(Archive::id).toList();
        checks.forEach(check -> DeclaredOrigins.check(check, ids));
        List<Site> sites = identify(checks);
        return new Archive(
                sites,
                Stream.concat(shared.problems().stream(), sites.stream().flatMap(site -> site.problems().stream()))
                        .distinct()
                        .toList());
    }

    /** The sites with these ids and their mistakes; everything if there are no ids. */
    public Archive only(List<String> ids) {
        List<String> known = sites.stream().map(Site::id).toList();
        for (String id : ids) {
            if (!known.contains(id)) {
                throw new InputException("found no site \"" + id + "\" in the archive"
                        + Words.nearest(id, known)
                                .map(nearest -> "; the nearest is \"" + nearest + "\"")
                                .orElse(""));
            }
        }
        List<Site> chosen =
                sites.stream().filter(site -> ids.contains(site.id())).toList();
        return ids.isEmpty()
                ? this
                : new Archive(
                        chosen,
                        chosen.stream()
                                .flatMap(site -> site.problems().stream())
                                .distinct()
                                .toList());
    }

    private static SharedSettings shared(FileTree tree, FileTree.Entry entry) {
        StringBuilder text = new StringBuilder();
        YamlFile file = read(tree, entry, content -> {
            text.append(new String(content, StandardCharsets.UTF_8)).append('\n');
            return YamlFile.load(entry.path(), content, SHARED_SCHEMA);
        });
        return new SharedSettings(file, text.toString());
    }

    private static YamlFile read(FileTree tree, FileTree.Entry entry, Function<byte[], YamlFile> load) {
        try (InputStream in = StorageFault.retrying(tree, entry).from(0)) {
            return load.apply(in.readNBytes(READ_BYTES));
        } catch (IOException e) {
            Problem unreadable = new Problem(entry.path(), 1, "", "cannot be read: " + Words.cause(e));
            return new YamlFile(Setting.absent(entry.path()), List.of(unreadable));
        }
    }

    /** Gives each site its id. Sites that share an id or a folder all have a mistake: none is the rightful one. */
    private static List<Site> identify(List<SiteCheck> checks) {
        Map<String, List<SiteCheck>> claims = new LinkedHashMap<>();
        for (SiteCheck check : checks) {
            claims.computeIfAbsent("folder " + folder(check), key -> new ArrayList<>())
                    .add(check);
            claims.computeIfAbsent("id " + id(check).toLowerCase(Locale.ROOT), key -> new ArrayList<>())
                    .add(check);
        }
        claims.forEach((claim, rivals) -> rivals.forEach(check -> rivals.stream()
                .filter(other -> !other.equals(check))
                .forEach(other -> check.report(check.settings()
                        .get("site")
                        .problem("found the same " + claim.substring(0, claim.indexOf(' ')) + " as in "
                                + other.settings().file() + ", expected each site to have its own")))));
        List<Site> sites = new ArrayList<>();
        for (SiteCheck check : checks) {
            boolean first = sites.stream().noneMatch(site -> site.id().equalsIgnoreCase(id(check)));
            sites.add(new Site(
                    first ? id(check) : id(check) + " (" + check.settings().file() + ")", check.settings(), check));
        }
        sites.sort(Comparator.comparing(Site::id));
        return List.copyOf(sites);
    }

    private static String folder(SiteCheck check) {
        return check.settings().file().replaceFirst("/?[^/]*$", "");
    }

    /** A site whose id cannot be read goes by its folder's name. */
    private static String id(SiteCheck check) {
        return check.settings().get("site").text(folder(check).isEmpty() ? "site" : folder(check));
    }
}
