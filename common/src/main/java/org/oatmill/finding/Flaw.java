package org.oatmill.finding;

import java.io.Serializable;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oatmill.sweep.Band;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/**
 * One finding.
 *
 * @param text the sentence
 * @param files the paths in the archive that it is about
 * @param action what to do next
 * @param accepted the reason that site.yaml gives for accepting it; else empty
 */
@Internal
public record Flaw(
        Code code, Effect effect, String text, List<String> files, List<Band> bands, String action, String accepted)
        implements Serializable {
    public Flaw {
        files = files.stream().distinct().toList();
        bands = List.copyOf(bands);
    }

    /** The flaw in a row of the table findings or campaign_findings. */
    public static Flaw of(Row row) {
        double[] startHz = row.numbers("start_hz");
        double[] stopHz = row.numbers("stop_hz");
        return new Flaw(
                Code.valueOf(row.text("code").toUpperCase(Locale.ROOT)),
                Effect.valueOf(row.text("effect").toUpperCase(Locale.ROOT)),
                row.text("text"),
                row.texts("files"),
                IntStream.range(0, startHz.length)
                        .mapToObj(i -> new Band(startHz[i], stopHz[i]))
                        .toList(),
                row.text("action"),
                row.text("accepted"));
    }

    public Flaw in(String... paths) {
        return in(List.of(paths));
    }

    public Flaw in(List<String> paths) {
        return new Flaw(code, effect, text, paths, bands, action, accepted);
    }

    public Flaw at(List<Band> where) {
        return new Flaw(code, effect, text, files, where, action, accepted);
    }

    public Flaw as(Effect other) {
        return new Flaw(code, other, text, files, bands, action, accepted);
    }

    public Flaw saying(String sentence) {
        return new Flaw(code, effect, sentence, files, bands, action, accepted);
    }

    public Flaw toDo(String remedy) {
        return new Flaw(code, effect, text, files, bands, remedy, accepted);
    }

    /** The same flaw, which no longer voids because the laboratory has given a reason. */
    public Flaw acceptedFor(String reason) {
        return new Flaw(code, Effect.LIMITS, text + "; accepted in site.yaml: " + reason, files, bands, action, reason);
    }

    /** Flaws in the order of their effects, with those together that have one code and one remedy. */
    public static List<List<Flaw>> bySort(List<Flaw> flaws) {
        return List.copyOf(flaws.stream()
                .sorted(Comparator.comparing(Flaw::effect))
                .collect(Collectors.groupingBy(
                        flaw -> List.of(flaw.effect, flaw.code, flaw.action, flaw.accepted.isEmpty()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    }

    /** Its files in words; empty if its text already names one of them. */
    public String unnamedFiles() {
        return files.stream().anyMatch(text::contains) ? "" : Words.list(files);
    }

    /** Fills in a row of the table findings or campaign_findings. */
    public Row describe(Row row) {
        return row.set("code", code)
                .set("effect", effect)
                .set("text", text)
                .set("files", files)
                .set("start_hz", bands.stream().mapToDouble(Band::startHz).toArray())
                .set("stop_hz", bands.stream().mapToDouble(Band::stopHz).toArray())
                .set("action", action)
                .set("accepted", accepted.isEmpty() ? null : accepted);
    }
}
