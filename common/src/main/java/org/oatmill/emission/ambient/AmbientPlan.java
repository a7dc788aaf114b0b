package org.oatmill.emission.ambient;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.oatmill.archive.Match;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.SiteFiles;
import org.oatmill.archive.SweepSet;

/** The ambient rules of some sites and the files that each will use, from names, dates and hashes alone. */
public final class AmbientPlan implements Serializable {
    private static final long serialVersionUID = 1L;

    private final LocalDate asOf;
    private final ArrayList<RuleFiles> rules = new ArrayList<>();
    private final HashMap<String, List<Use>> usesByPath = new HashMap<>();

    /** A file under a rule, with its number among the readable ones. */
    record Use(AmbientRule rule, Match match, int file) implements Serializable {}

    /** The references are the sites' certificates and limit tables. */
    public AmbientPlan(List<SiteFiles> sites, SweepSet references, LocalDate asOf) {
        this.asOf = asOf;
        for (SiteFiles site : sites) {
            for (Measurement measurement : site.site().measurements()) {
                if (measurement.kind().equals(AmbientKind.NAME)) {
                    RuleFiles files = new RuleFiles(
                            new AmbientRule(rules.size(), site.site(), measurement, references), site, asOf);
                    rules.add(files);
                    for (int i = 0; i < files.readable.size(); i++) {
                        Match match = files.readable.get(i);
                        usesByPath
                                .computeIfAbsent(match.path(), path -> new ArrayList<>(1))
                                .add(new Use(files.rule, match, i));
                    }
                }
            }
        }
    }

    /** The number of rules, which are numbered from 0. */
    public int rules() {
        return rules.size();
    }

    public String siteOf(int rule) {
        return rule(rule).site.id();
    }

    /** The files whose sweeps are needed. */
    public Set<String> paths() {
        return new HashSet<>(usesByPath.keySet());
    }

    /** The size of those files. */
    public long bytes() {
        return usesByPath.values().stream()
                .flatMap(List::stream)
                .mapToLong(use -> use.match().file().sizeBytes())
                .sum();
    }

    LocalDate asOf() {
        return asOf;
    }

    AmbientRule rule(int number) {
        return rules.get(number).rule;
    }

    RuleFiles files(int number) {
        return rules.get(number);
    }

    List<Use> uses(String path) {
        return usesByPath.getOrDefault(path, List.of());
    }
}
