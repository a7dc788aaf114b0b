package org.oatmill.jobs.survey;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.FileTree;
import org.oatmill.format.ReadLimits;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.jobs.survey.draft.DraftText;
import org.oatmill.jobs.survey.draft.FileGroup;
import org.oatmill.jobs.survey.draft.FileGroup.Use;
import org.oatmill.jobs.survey.draft.PathShape;
import org.oatmill.text.Words;

/** A first site.yaml for a folder. It is valid, so that it can be tried at once, and marked so that it cannot pass. */
public final class Draft {
    private static final int SAMPLES_PER_SHAPE = 3;
    private static final long LARGEST_SAMPLE_BYTES = 64 << 20;

    private static final String PLACEHOLDER_ANTENNA = "antenna";

    private final DraftText text;
    /** Certificates by first day, by equipment id, by kind. */
    private final Map<Use, Map<String, Map<String, String>>> equipment = new TreeMap<>();

    private Draft(Survey survey) {
        Map<String, ArchiveFile> readable = new TreeMap<>();
        survey.files().stream().filter(file -> file.traces() > 0).forEach(file -> readable.put(file.path(), file));
        List<FileGroup> groups = new ArrayList<>();
        FileGroup.byShape(readable.keySet())
                .forEach((shape, paths) -> groups.add(
                        FileGroup.of(shape, paths.stream().map(readable::get).toList(), survey::sweeps)));
        text = new DraftText(groups);
    }

    /** The text of a site.yaml for all the files of a tree. */
    public static String of(String siteId, FileTree tree, List<FileTree.Entry> entries, ReadLimits limits) {
        Set<String> samples = new HashSet<>();
        FileGroup.byShape(entries.stream()
                        .filter(entry -> entry.sizeBytes() <= LARGEST_SAMPLE_BYTES)
                        .map(FileTree.Entry::path)
                        .toList())
                .values()
                .forEach(paths -> paths.stream().limit(SAMPLES_PER_SHAPE).forEach(samples::add));
        Set<String> memberShapes = ConcurrentHashMap.newKeySet();
        Draft draft = new Draft(new Survey(
                tree,
                entries,
                limits,
                entry -> samples.contains(entry.path()),
                path -> memberShapes.add(PathShape.withoutNumbers(PathShape.of(path))) || samples.contains(path)));
        draft.writeHead(siteId);
        draft.writeEquipment();
        draft.writeMeasurements();
        return draft.text.toString();
    }

    private void writeHead(String siteId) {
        text.line("# Drafted by oatmill init from the files here. The keys are in docs/site-yaml.md.");
        text.line("# Correct every line marked CHECK, try the result with oatmill check, then delete the next line.");
        text.line("draft: true", "while this stands, every verdict is incomplete");
        text.line("site: " + DraftText.quoted(siteId));
        text.line(
                "timezone: " + DraftText.quoted(ZoneId.systemDefault().getId()),
                "CHECK: the zone of the instruments' clocks");
        text.line("# date_order: dmy", "for dates such as 01.02.2024: dmy, mdy or ymd");
        text.line("");
        text.line("validation:", "what each campaign must cover, in both polarizations");
        text.line("  band_mhz: [30, 1000]", "CHECK");
        boolean volume =
                text.groups(Use.SITE).stream().anyMatch(group -> group.shape().contains("{position}"));
        text.line("  positions: " + (volume ? "[centre, front, rear, left, right]" : "[centre]"), "CHECK");
        text.line("  valid_months: 36");
    }

    private void writeEquipment() {
        for (Use use : List.of(Use.ANTENNA, Use.CABLE, Use.AMPLIFIER)) {
            text.groups(use).forEach(group -> group.files().forEach(file -> addCertificate(use, file.path())));
        }
        if (!equipment.containsKey(Use.ANTENNA) && !text.groups(Use.SITE).isEmpty()) {
            addCertificate(Use.ANTENNA, "cal/" + PLACEHOLDER_ANTENNA + ".csv");
        }
        text.line("");
        text.line(
                equipment.isEmpty() ? "equipment: {}" : "equipment:", "such as  pad: {kind: attenuator, loss_db: 10}");
        equipment.forEach((use, items) -> items.forEach((id, certificates) -> {
            text.line("  " + DraftText.quoted(id) + ":");
            text.line("    kind: " + Words.of(use));
            text.line("    calibrations:", "CHECK: the files, their first days, and add until for their last");
            certificates.forEach(
                    (from, path) -> text.line("      - {file: " + DraftText.quoted(path) + ", from: " + from + "}"));
        }));
    }

    private void addCertificate(Use use, String path) {
        String stem = path.replaceAll("(?s).*/|\\.\\w+$", "");
        String id = stem.replaceFirst("[-_ ]+(19|20)\\d\\d([-_.]?\\d\\d){0,2}$", "");
        String from = PathShape.startDate(path).orElse("2000-01-01");
        boolean taken = id.isBlank()
                || equipment.entrySet().stream()
                        .anyMatch(kind -> kind.getValue().containsKey(id)
                                && (kind.getKey() != use
                                        || kind.getValue()
                                                .getOrDefault(id, Map.of())
                                                .containsKey(from)));
        equipment
                .computeIfAbsent(use, key -> new TreeMap<>())
                .computeIfAbsent(taken ? path : id, key -> new TreeMap<>())
                .put(from, path);
    }

    private void writeMeasurements() {
        text.line("");
        text.line(
                text.groups(Use.SITE).isEmpty() && text.groups(Use.AMBIENT).isEmpty()
                        ? "measurements: []"
                        : "measurements:");
        equipment.getOrDefault(Use.ANTENNA, Map.of()).keySet().forEach(text::addAntenna);
        Kinds.views().forEach(view -> view.check().draft(text));
        List<FileGroup> unknown = text.groups(Use.UNKNOWN);
        if (!unknown.isEmpty()) {
            text.line("");
            text.line("# Measurement files whose purpose their names do not show:");
        }
        unknown.forEach(group -> text.line("#   " + DraftText.quoted(group.shape()) + ": "
                + Words.count(group.files().size(), "file")));
    }
}
