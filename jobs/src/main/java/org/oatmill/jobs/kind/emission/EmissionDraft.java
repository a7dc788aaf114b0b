package org.oatmill.jobs.kind.emission;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.emission.product.EmissionKind;
import org.oatmill.jobs.survey.draft.DraftText;
import org.oatmill.jobs.survey.draft.FileGroup;
import org.oatmill.jobs.survey.draft.Questions;
import org.oatmill.jobs.survey.draft.Questions.Question;
import org.oatmill.jobs.survey.draft.SeenFile;
import org.oatmill.jobs.survey.draft.Use;
import org.oatmill.jobs.survey.draft.Vocabulary;
import org.oatmill.sweep.Sweep;

/** Drafts the rules for product tests. */
final class EmissionDraft {
    private EmissionDraft() {}

    static void write(DraftText draft) {
        Map<Boolean, List<FileGroup>> byOff = draft.groups(Use.PRODUCT, draft.files(Use.PRODUCT)).stream()
                .collect(Collectors.partitioningBy(
                        group -> Arrays.stream(group.pattern().split("\\P{L}+", -1))
                                .anyMatch(Vocabulary.OFF.asMatchPredicate())));
        for (FileGroup group : byOff.getOrDefault(false, List.of())) {
            draft.startRule(EmissionKind.NAME, group, group.pattern());
            byOff.getOrDefault(true, List.of()).stream()
                    .filter(off -> off.band().equals(group.band()) && off.captures("test") == group.captures("test"))
                    .findFirst()
                    .ifPresent(off -> draft.pattern("ambient", off, off.pattern(), "the product off"));
            writeSetUp(draft, group);
        }
    }

    private static void writeSetUp(DraftText draft, FileGroup group) {
        if (!group.captures("test")) {
            draft.key("test", "product", "CHECK: the paths name no product");
        }
        if (group.files().stream().noneMatch(SeenFile::isDated)) {
            draft.hint("date: 2025-01-31", "CHECK: neither these files nor their names give a day");
        }
        String distanceM = group.value("distance_m", group.sample());
        if (distanceM.isEmpty()) {
            Questions.Answer distance = draft.questions().ask(Question.DISTANCE, "10");
            draft.key("distance_m", distance);
            distanceM = distance.value();
        }
        draft.key(
                "limit",
                draft.questions().ask(Question.LIMIT, distanceM.equals("3") ? "cispr32-b-3m" : "cispr32-b-10m"));
        List<String> maximized = Stream.of(
                        group.captures("azimuth_deg") ? "" : "azimuth", group.gives("rx_height_m") ? "" : "height")
                .filter(name -> !name.isEmpty())
                .toList();
        if (!maximized.isEmpty()) {
            draft.key("maximized_over", maximized.toString(), "CHECK: only if each file holds the maximum over these");
        }
        Sweep sweep = group.sample().sweep();
        if (sweep.detector() == null) {
            draft.hint("detector: peak", "CHECK: the files name no detector");
        }
        if (sweep.bandwidthHz() == null && sweep.pointBandwidthHz() == null) {
            draft.hint("bandwidth_hz: 120000", "CHECK: the files name no bandwidth");
        }
        draft.receivingPath(group);
    }
}
