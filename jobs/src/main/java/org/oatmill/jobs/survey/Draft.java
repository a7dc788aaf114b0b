package org.oatmill.jobs.survey;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.FileTree;
import org.oatmill.format.ReadLimits;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.jobs.survey.draft.DraftText;
import org.oatmill.jobs.survey.draft.Questions;
import org.oatmill.jobs.survey.draft.SeenFile;
import org.oatmill.text.Internal;

/** A first site.yaml for a folder. It is valid, so that it can be tried at once, and marked so that it cannot pass. */
public final class Draft {
    /** Of files whose paths differ only in numbers, no more are read than this. The others are taken to be alike. */
    private static final long BYTES_PER_SERIES = 32 << 20;

    private static final long OPENING_BYTES = 64 << 10;
    private static final long LARGEST_SAMPLE_BYTES = 64 << 20;
    private static final String SCHEMA = "schemas/site.schema.json";

    private Draft() {}

    /** The text of a site.yaml for all the files of a tree. What they cannot tell is guessed, and marked. */
    public static String of(String siteId, FileTree tree, List<FileTree.Entry> entries, ReadLimits limits) {
        return of(siteId, tree, entries, limits, new Questions(Map.of(), prompt -> ""));
    }

    /** The same with someone to ask. */
    @Internal
    public static String of(
            String siteId, FileTree tree, List<FileTree.Entry> entries, ReadLimits limits, Questions questions) {
        DraftText draft = new DraftText(seen(tree, entries, limits), questions);
        Kinds.views().forEach(view -> view.check().draft(draft));
        List<String> head = new ArrayList<>();
        installedSchema().ifPresent(schema -> head.add("# yaml-language-server: $schema=" + schema.toUri()));
        head.add("draft: true                   # Read this file, then delete this line. Until then nothing passes.");
        head.add("site: " + DraftText.scalar(siteId));
        return draft.text(head);
    }

    private static List<SeenFile> seen(FileTree tree, List<FileTree.Entry> entries, ReadLimits limits) {
        Map<String, Long> spent = new ConcurrentHashMap<>();
        Set<String> chosen = new HashSet<>();
        for (FileTree.Entry entry : entries) {
            if (entry.sizeBytes() <= LARGEST_SAMPLE_BYTES
                    && spent.getOrDefault(series(entry.path()), 0L) < BYTES_PER_SERIES) {
                spent.merge(series(entry.path()), entry.sizeBytes() + OPENING_BYTES, Long::sum);
                chosen.add(entry.path());
            }
        }
        Survey survey = new Survey(
                tree,
                entries,
                limits,
                entry -> chosen.contains(entry.path()),
                path -> chosen.contains(path)
                        || spent.merge(series(path), OPENING_BYTES, Long::sum) < BYTES_PER_SERIES);
        Map<String, ArchiveFile> models = new HashMap<>();
        survey.files().stream()
                .filter(file -> !survey.sweeps(file.path()).isEmpty())
                .forEach(file -> models.putIfAbsent(series(file.path()), file));
        List<SeenFile> seen = new ArrayList<>();
        for (ArchiveFile file : survey.files()) {
            ArchiveFile model = survey.sweeps(file.path()).isEmpty() ? models.get(series(file.path())) : file;
            if (file.traces() > 0 && model != null) {
                seen.add(new SeenFile(
                        new ArchiveFile(
                                file.path(), file.sizeBytes(), null, null, model.result(), file.traces(), file.time()),
                        survey.sweeps(model.path())));
            }
        }
        return seen;
    }

    private static String series(String path) {
        return path.replaceAll("\\d+", "0");
    }

    /** The schemas lie in a folder above the program's own, in a checkout and in the distribution. */
    private static Optional<Path> installedSchema() {
        try {
            Path program = Path.of(Draft.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return Stream.iterate(program, Objects::nonNull, Path::getParent)
                    .map(folder -> folder.resolve(SCHEMA))
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .or(() -> Optional.ofNullable(Draft.class.getResource("/org/oatmill/" + SCHEMA))
                            .filter(copy -> copy.getProtocol().equals("file"))
                            .map(copy -> Path.of(URI.create(copy.toString()))));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }
}
