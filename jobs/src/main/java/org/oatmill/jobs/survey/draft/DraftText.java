package org.oatmill.jobs.survey.draft;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** A site.yaml as it is being drafted, with the files and antennas that its rules can name. */
@Internal
public final class DraftText {
    private final List<FileGroup> groups;
    private final Set<String> antennas = new TreeSet<>();
    private final Set<String> ruleNames = new HashSet<>();
    private final StringBuilder yaml = new StringBuilder();

    public DraftText(List<FileGroup> groups) {
        this.groups = groups;
    }

    public void addAntenna(String id) {
        antennas.add(id);
    }

    public List<FileGroup> groups(FileGroup.Use use) {
        return groups.stream().filter(group -> group.use() == use).toList();
    }

    /** The antennas, those first whose ids share words with the group's paths. */
    public List<String> antennas(FileGroup group) {
        return antennas.stream()
                .sorted(Comparator.comparingLong(id -> -group.likeness(id)))
                .toList();
    }

    public void startRule(FileGroup group, String kind) {
        String word = PathShape.words(group.shape()).stream()
                .reduce((first, last) -> last)
                .orElse(kind);
        String name = word;
        for (int number = 2; !ruleNames.add(name); number++) {
            name = word + "-" + number;
        }
        line("  - name: " + quoted(name));
        line("    kind: " + kind, "CHECK");
        line("    files: " + quoted(group.shape()), Words.count(group.files().size(), "file"));
        if (!group.shape().contains("{date}") && group.sweeps().stream().allMatch(sweep -> sweep.time() == null)) {
            line("    # date: 2025-01-31", "CHECK: neither these files nor their names give a date");
        }
        if (group.sweeps().stream().anyMatch(sweep -> sweep.unit().equals(Sweep.UNSTATED))) {
            line("    # unit: dBuV", "CHECK: the files name no level unit");
        }
        if (group.sweeps().stream().anyMatch(sweep -> !sweep.frequencyUnitStated())) {
            line("    # frequency_unit: MHz", "CHECK: the files name no frequency unit");
        }
    }

    public static String quoted(String text) {
        return '"'
                + new String(JsonStringEncoder.getInstance().quoteAsString(text))
                        .replaceAll("[\\u007F-\\u009F\\u2028\\u2029]", "*")
                + '"';
    }

    public void line(String text) {
        yaml.append(text).append('\n');
    }

    public void line(String text, String comment) {
        line(text + " ".repeat(Math.max(2, 40 - text.length())) + "# " + comment);
    }

    @Override
    public String toString() {
        return yaml.toString();
    }
}
