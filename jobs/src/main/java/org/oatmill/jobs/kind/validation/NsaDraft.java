package org.oatmill.jobs.kind.validation;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.oatmill.archive.Site;
import org.oatmill.jobs.survey.draft.Certificates;
import org.oatmill.jobs.survey.draft.DirectSweeps;
import org.oatmill.jobs.survey.draft.DraftText;
import org.oatmill.jobs.survey.draft.DraftText.Part;
import org.oatmill.jobs.survey.draft.FileGroup;
import org.oatmill.jobs.survey.draft.Questions;
import org.oatmill.jobs.survey.draft.Questions.Question;
import org.oatmill.jobs.survey.draft.SeenFile;
import org.oatmill.jobs.survey.draft.Use;
import org.oatmill.jobs.survey.draft.Vocabulary;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.Polarization;
import org.oatmill.text.Words;

/** Drafts the rules for NSA, and what the campaigns that are there say a campaign must cover. */
final class NsaDraft {
    private static final Band USUAL_BAND = new Band(30e6, 1000e6);
    private static final int USUAL_POSITIONS = 5;
    private static final int CAMPAIGN_DAYS = 14;

    private final DraftText draft;
    private final Questions questions;
    private final boolean yearly;

    private NsaDraft(DraftText draft, List<FileGroup> groups) {
        this.draft = draft;
        this.questions = draft.questions();
        this.yearly = isYearly(draft, groups);
    }

    /** Whether campaigns take several days, nothing names them, and no year has any set-up twice. */
    private static boolean isYearly(DraftText draft, List<FileGroup> groups) {
        Set<List<Object>> setUps = new HashSet<>();
        NavigableSet<LocalDate> days = new TreeSet<>();
        for (FileGroup group : groups) {
            for (SeenFile file : group.files()) {
                Optional<LocalDate> day = draft.day(file);
                List<String> setUp = group.captured().keySet().stream()
                        .filter(key -> !key.equals("date"))
                        .map(key -> group.value(key, file))
                        .toList();
                if (day.isEmpty()
                        || group.captures("campaign")
                        || !setUps.add(List.of(day.get().getYear(), group.pattern(), setUp))) {
                    return false;
                }
                days.add(day.get());
            }
        }
        return days.stream()
                .anyMatch(day -> !days.subSet(day, false, day.plusDays(CAMPAIGN_DAYS), true)
                        .isEmpty());
    }

    static void write(DraftText draft) {
        List<FileGroup> groups = draft.groups(Use.SITE, draft.files(Use.SITE));
        if (!groups.isEmpty()) {
            NsaDraft nsa = new NsaDraft(draft, groups);
            nsa.writeRequirements(groups);
            groups.forEach(group -> nsa.writeRules(group, positions(groups).size() > 1));
        }
    }

    private void writeRequirements(List<FileGroup> groups) {
        Band swept = new Band(
                groups.get(0).band().startHz(),
                groups.stream()
                        .mapToDouble(group -> group.band().stopHz())
                        .max()
                        .orElseThrow());
        Band band = within(swept, USUAL_BAND);
        draft.add(
                Part.VALIDATION,
                "band_mhz: " + mhz(band),
                band.equals(USUAL_BAND) ? "" : "CHECK: as swept; " + USUAL_BAND + " is usual");
        List<String> positions = positions(groups);
        if (!positions.isEmpty()) {
            draft.add(
                    Part.VALIDATION,
                    "positions: " + positions.stream().map(DraftText::scalar).toList(),
                    positions.size() < USUAL_POSITIONS ? "CHECK: as measured; a test volume usually has five" : "");
        } else {
            draft.assume("the site is validated at one position, not over a test volume");
        }
        Set<Map<String, Set<Double>>> heights =
                groups.stream().map(NsaDraft::heightsM).collect(Collectors.toSet());
        if (heights.size() == 1 && !heights.contains(Map.of())) {
            draft.add(
                    Part.VALIDATION,
                    heights.iterator().next().entrySet().stream()
                            .map(entry -> entry.getKey() + ": "
                                    + entry.getValue().stream()
                                            .map(Words::number)
                                            .toList())
                            .collect(Collectors.joining(", ", "tx_heights_m: {", "}")),
                    "");
        }
    }

    static List<String> positions(List<FileGroup> groups) {
        Set<String> positions = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        groups.stream()
                .filter(group -> group.captures("position"))
                .forEach(group ->
                        group.files().forEach(file -> positions.add(Site.position(group.value("position", file)))));
        return List.copyOf(positions);
    }

    private static Map<String, Set<Double>> heightsM(FileGroup group) {
        Map<String, Set<Double>> heights = new TreeMap<>();
        if (group.gives("tx_height_m")) {
            group.files()
                    .forEach(file -> Polarization.parse(group.value("polarization", file))
                            .ifPresent(
                                    polarization -> heights.computeIfAbsent(polarization.name(), key -> new TreeSet<>())
                                            .add(Double.valueOf(group.value("tx_height_m", file)))));
        }
        return heights;
    }

    /** One rule serves all campaigns, unless their direct sweeps are named in different ways or they have no date. */
    private void writeRules(FileGroup group, boolean volume) {
        String key = group.captures("campaign") ? "campaign" : "date";
        Map<String, List<SeenFile>> campaigns = group.files().stream()
                .collect(Collectors.groupingBy(file -> group.value(key, file), TreeMap::new, Collectors.toList()));
        boolean undated = group.files().stream().noneMatch(SeenFile::isDated);
        if ((directs(group.files(), false).size() <= 1 && !(undated && campaigns.size() == 1))
                || !group.captures(key)) {
            writeRule(group, group.files(), UnaryOperator.identity(), volume);
            writeCampaign(undated, campaigns.size());
            return;
        }
        campaigns.forEach((name, readings) -> {
            writeRule(group, readings, pattern -> pattern.replace("{" + key + "}", name), volume);
            draft.key(key, DraftText.quoted(name), "CHECK: a later campaign needs a rule of its own");
            writeCampaign(undated, campaigns.size());
        });
    }

    private void writeCampaign(boolean undated, int campaigns) {
        if (undated && campaigns == 1) {
            Questions.Answer day = questions.ask(Question.DATE, "2025-01-31");
            if (day.comment().isEmpty()) {
                draft.key("date", day);
            } else {
                draft.hint("date: " + day.value(), "CHECK: neither these files nor their names give a day");
            }
        } else if (undated) {
            draft.hint("date:", "CHECK: the files give no day; write it in the place of each year in their paths");
        } else if (yearly) {
            draft.key("campaign", "\"{year}\"", "the days of one year are one campaign");
        }
    }

    private List<FileGroup> directs(List<SeenFile> readings, boolean after) {
        return companions(readings, reading -> {
            List<SeenFile> all = draft.directs().of(reading);
            boolean onlyAfter = all.stream().allMatch(file -> file.says(Vocabulary.AFTER));
            return all.stream()
                    .filter(file -> after == (!onlyAfter && file.says(Vocabulary.AFTER)))
                    .toList();
        });
    }

    private List<FileGroup> companions(List<SeenFile> readings, Function<SeenFile, List<SeenFile>> find) {
        return draft.groups(
                Use.COMPANION,
                readings.stream()
                        .flatMap(file -> find.apply(file).stream())
                        .distinct()
                        .sorted(Comparator.comparing(SeenFile::path))
                        .toList());
    }

    private void writeRule(FileGroup group, List<SeenFile> readings, UnaryOperator<String> narrow, boolean volume) {
        draft.startRule("nsa", group, narrow.apply(group.pattern()));
        List<FileGroup> directs = directs(readings, false);
        if (directs.isEmpty()) {
            draft.key("direct", "\"direct*\"", "CHECK: no sweep of these campaigns looks like a direct one");
        } else {
            FileGroup direct = directs.get(directs.size() - 1);
            draft.pattern("direct", direct, narrow.apply(paired(direct, group)), doubt(directs, readings));
            direct.sample()
                    .toneStepMhz()
                    .ifPresent(step -> draft.key(
                            "tones",
                            "{step_mhz: " + Words.number(step, 3) + "}",
                            "CHECK: the direct sweep looks like a comb"));
        }
        Map<String, List<FileGroup>> others = new TreeMap<>(Map.of(
                "direct_after", directs(readings, true), "noise", companions(readings, draft.directs()::noiseOf)));
        others.forEach((role, found) -> found.stream()
                .findFirst()
                .ifPresent(other -> draft.pattern(role, other, narrow.apply(paired(other, group)), "")));
        writePad(directs);
        SeenFile sample = group.sample();
        if (sample.sweeps().size() > 1 && !sample.sweep().trace().matches("(?i).*S21")) {
            draft.key(
                    "trace",
                    DraftText.quoted(sample.sweep().trace()),
                    "CHECK: the first of " + sample.sweeps().size() + " traces");
        }
        writeGeometry(group, volume);
        Certificates.Choice antennas = draft.certificates().antennas(group, 2);
        Band band = within(group.band(), USUAL_BAND);
        Band certified = antennas.ids().stream().map(draft.certificates()::band).reduce(band, NsaDraft::within);
        if (!certified.equals(band)) {
            draft.key("band_mhz", mhz(certified), "as far as the certificates reach");
        }
        draft.key("tx_antenna", DraftText.scalar(antennas.ids().get(0)), antennas.comment());
        draft.key("rx_antenna", DraftText.scalar(antennas.ids().get(1)), "");
    }

    /** A second sweep need not be of the reading's own day, if its campaign or its header places it. */
    private String paired(FileGroup other, FileGroup readings) {
        Function<FileGroup, Set<String>> days = group ->
                group.files().stream().map(file -> group.value("date", file)).collect(Collectors.toSet());
        boolean placed = other.captures("campaign")
                || (other.sample().sweep().time() != null
                        && (yearly || !other.pattern().matches(".*\\{date}.*/.*")));
        return placed && !days.apply(other).containsAll(days.apply(readings))
                ? other.with("date", "*")
                : other.pattern();
    }

    private String doubt(List<FileGroup> directs, List<SeenFile> readings) {
        if (directs.size() > 1) {
            return "CHECK: it could also be " + directs.get(0).pattern();
        }
        if (readings.stream()
                .anyMatch(reading -> draft.directs().of(reading).stream()
                        .anyMatch(direct -> !DirectSweeps.isStronger(direct, reading)))) {
            return "CHECK: named so, but not stronger than the readings";
        }
        return DirectSweeps.isNamed(directs.get(0).sample()) ? "" : "CHECK: known by its level alone";
    }

    private void writePad(List<FileGroup> directs) {
        Optional<String> named = directs.stream()
                .flatMap(direct -> Pattern.compile("(?i)(?<![\\d.,])(\\d\\d?) ?dB(?!\\p{L})")
                        .matcher(direct.pattern())
                        .results())
                .map(found -> found.group(1))
                .findFirst();
        Optional<String> lossDb = questions.flag(Question.PAD).or(() -> named);
        lossDb.ifPresentOrElse(
                loss -> {
                    String id = DraftText.scalar("pad-" + loss);
                    draft.add(Part.EQUIPMENT, id + ": {kind: attenuator, loss_db: " + loss + "}", "");
                    draft.key(
                            "direct_path",
                            "[" + id + "]",
                            questions.flag(Question.PAD).isPresent() ? "" : "CHECK: by the direct sweep's name");
                },
                () -> draft.assume("no attenuator was in the direct connection alone (else add direct_path)"));
    }

    private void writeGeometry(FileGroup group, boolean volume) {
        if (!group.gives("distance_m")) {
            draft.key("distance_m", questions.ask(Question.DISTANCE, "10"));
        }
        if (volume && !group.captures("position")) {
            draft.key("position", "centre", "CHECK: these names give none");
        }
        String scan = questions.flag(Question.SCAN).orElse("1, 4");
        if (scan.equals("none")) {
            draft.key("ground", "none", "");
            return;
        }
        if (!group.gives("tx_height_m")) {
            draft.key("tx_height_m", questions.ask(Question.TX_HEIGHT, "1"));
        }
        draft.key("rx_scan_m", "[" + scan + "]", "");
        if (questions.flag(Question.SCAN).isEmpty()) {
            draft.assume("the ground is metal, and the receive antenna was scanned from 1 to 4 m");
        }
    }

    /** The part of a band that lies in another; all of it if none does. */
    private static Band within(Band band, Band other) {
        double startHz = Math.max(band.startHz(), other.startHz());
        double stopHz = Math.min(band.stopHz(), other.stopHz());
        return startHz < stopHz ? new Band(startHz, stopHz) : band;
    }

    static String mhz(Band band) {
        return "[" + Words.number(Math.max(band.startHz(), 1e3) / 1e6) + ", "
                + Words.number(Math.max(band.stopHz(), 1e3) / 1e6) + "]";
    }
}
