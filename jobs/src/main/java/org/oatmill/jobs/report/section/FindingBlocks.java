package org.oatmill.jobs.report.section;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.jobs.report.page.Block;
import org.oatmill.jobs.report.page.Cell;
import org.oatmill.jobs.report.page.PageTable;
import org.oatmill.sweep.Band;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** Findings and scope on a page, alike for a site and for a result of any kind. */
@Internal
public final class FindingBlocks {
    private static final String REST = "summary.json";

    private FindingBlocks() {}

    /**
     * The findings that bear on a verdict, each sort with what to do, and none folded away. The reasons that are no
     * findings, which are the grounds of a pass, follow unless something keeps it from being one.
     */
    public static Block of(List<Flaw> flaws, List<String> reasons) {
        List<Block> blocks = new ArrayList<>();
        for (List<Flaw> sort : Flaw.bySort(flaws)) {
            Flaw first = sort.get(0);
            if (first.effect() != Effect.REMARK) {
                blocks.add(Block.box(
                        "finding " + Words.of(first.effect()),
                        List.of(
                                new Block.Text("effect", words(first.effect()) + " · " + Words.of(first.code())),
                                new Block.Bullets(
                                        sort.stream()
                                                .map(flaw ->
                                                        Cell.of(flaw.text()).detailed(flaw.unnamedFiles()))
                                                .toList(),
                                        REST,
                                        sort.size()),
                                new Block.Text(
                                        "action", first.accepted().isEmpty() ? "What to do: " + first.action() : ""))));
            }
        }
        if (barring(flaws).isEmpty()) {
            Set<String> told = flaws.stream().map(Flaw::text).collect(Collectors.toSet());
            blocks.add(new Block.Bullets(
                    reasons.stream().filter(reason -> !told.contains(reason)).toList(), REST));
        }
        return Block.box("", blocks);
    }

    /** Each sort of finding that keeps a verdict from a plain pass, by its first sentence; empty if none does. */
    public static Optional<Cell> brief(List<Flaw> flaws) {
        List<String> lines = new ArrayList<>();
        Set<String> actions = new LinkedHashSet<>();
        for (List<Flaw> sort : Flaw.bySort(flaws)) {
            if (sort.get(0).effect().compareTo(Effect.RESTRICTS) <= 0) {
                lines.add("• " + sort.get(0).text()
                        + (sort.size() > 1 ? " (" + sort.size() + " such findings in all)" : ""));
                actions.add(sort.get(0).action());
            }
        }
        return lines.isEmpty()
                ? Optional.empty()
                : Optional.of(Cell.lines(lines).detailed("What to do: " + String.join(" ", actions)));
    }

    /** Those that fail or void. */
    public static List<Flaw> barring(List<Flaw> flaws) {
        return flaws.stream()
                .filter(flaw -> flaw.effect().compareTo(Effect.VOIDS) <= 0)
                .toList();
    }

    private static String words(Effect effect) {
        return switch (effect) {
            case FAILS -> "Fails";
            case VOIDS -> "Prevents a pass";
            case RESTRICTS -> "Restricts a pass";
            case LIMITS, REMARK -> "Limits the result";
        };
    }

    /** Where a result was judged, and where it failed, was excluded or stayed open. */
    public static PageTable scope(Judgements judgements, String kind, String name) {
        PageTable grid = new PageTable("", REST, "Scope", "Frequencies", "Placement");
        for (Showing showing : Showing.values()) {
            Scope scope = judgements.scope(kind, name, showing);
            Map<List<Band>, List<Placement>> byBands = scope.placements().stream()
                    .collect(Collectors.groupingBy(
                            placement -> scope.at(placement).bands(), LinkedHashMap::new, Collectors.toList()));
            byBands.forEach((bands, placements) -> grid.add(
                    label(showing),
                    frequencies(bands),
                    Cell.of(places(placements)).styled("lines")));
        }
        return grid;
    }

    private static Cell label(Showing showing) {
        return switch (showing) {
            case JUDGED -> Cell.of("Judged");
            case FAILED -> Cell.of("Failed").styled("alarm");
            case EXCLUDED -> Cell.of("Excluded").styled("strong");
            case OPEN -> Cell.of("Not judged").styled("strong");
        };
    }

    public static String frequencies(List<Band> bands) {
        return bands.equals(List.of(Band.ALL)) ? "every frequency" : Band.list(bands);
    }

    /** One line for the positions that share all else. */
    private static String places(List<Placement> placements) {
        Map<String, List<String>> positions = new TreeMap<>();
        placements.forEach(placement -> positions
                .computeIfAbsent(Geometry.of(placement).anyPosition().sentence(""), key -> new ArrayList<>())
                .add(placement.position()));
        String lines = positions.entrySet().stream()
                .map(line -> Stream.of(line.getKey(), String.join(", ", line.getValue()))
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(": ")))
                .collect(Collectors.joining("\n"));
        return lines.isEmpty() ? "any" : lines;
    }
}
