package org.oatmill.archive;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.text.DateOrder;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;
import org.oatmill.yaml.Problem;
import org.oatmill.yaml.Setting;

/** What site.yaml lets pass, and why: the files under {@code ignore}, and the flaws under {@code accept}. */
@Internal
public final class Allowances implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final String REASON = "reason";
    private static final String CODE = "code";

    private final String folder;
    private final ArrayList<Entry> ignored = new ArrayList<>();
    private final ArrayList<Entry> accepted = new ArrayList<>();

    private record Entry(FilePattern files, String code, String reason) implements Serializable {
        static Entry of(Setting item) {
            return new Entry(
                    new FilePattern(patternOf(item).text("**")),
                    item.get(CODE).text(""),
                    item.get(REASON).text(""));
        }
    }

    /** A site with mistakes has none. */
    Allowances(Setting site, String folder, boolean sound) {
        this.folder = folder;
        if (sound) {
            site.get("ignore").items().forEach(item -> ignored.add(Entry.of(item)));
            site.get("accept").items().forEach(item -> accepted.add(Entry.of(item)));
        }
    }

    /** An entry of ignore can be its pattern alone. */
    private static Setting patternOf(Setting item) {
        return item.toString().startsWith("{") ? item.get(Measurement.FILES) : item;
    }

    static void check(Setting site, Consumer<Problem> problems) {
        Stream.of("ignore", "accept")
                .flatMap(key -> site.get(key).items().stream())
                .map(Allowances::patternOf)
                .filter(Setting::isPresent)
                .forEach(pattern -> {
                    try {
                        new FilePattern(pattern.text())
                                .captureNames()
                                .forEach(name -> problems.accept(
                                        pattern.problem("found {" + name + "}, expected only * and **")));
                    } catch (InputException e) {
                        problems.accept(pattern.problem(String.valueOf(e.getMessage())));
                    }
                });
        List<String> codes = Stream.of(Code.values())
                .filter(Code::isAcceptable)
                .map(Words::of)
                .toList();
        site.get("accept").items().stream()
                .map(item -> item.get(CODE))
                .filter(code -> code.isPresent() && !codes.contains(code.text()))
                .forEach(code -> problems.accept(code.problem("found \"" + code.text()
                        + "\", expected the code of a finding that can be accepted: " + String.join(", ", codes))));
    }

    private boolean covers(Entry entry, String path) {
        return Inventory.aliases(path.startsWith(folder) ? path.substring(folder.length()) : path).stream()
                .anyMatch(name -> entry.files().match(name, DateOrder.UNKNOWN).isPresent());
    }

    /** Why a file is ignored: absent if it is not, and an empty text if no reason is given. */
    public Optional<String> whyIgnored(String path) {
        return ignored.stream()
                .filter(entry -> covers(entry, path))
                .map(Entry::reason)
                .max(Comparator.comparing(reason -> !reason.isEmpty()));
    }

    /** One flaw for each reason for which some of these files are ignored. */
    public List<Flaw> ignoring(List<String> paths) {
        List<Flaw> flaws = new ArrayList<>();
        paths.stream()
                .distinct()
                .collect(Collectors.groupingBy(
                        path -> whyIgnored(path).orElse(""), LinkedHashMap::new, Collectors.toList()))
                .forEach((reason, files) -> {
                    Flaw flaw = Code.IGNORED_FILE
                            .flaw("The key ignore keeps " + Words.count(files.size(), "file") + " from the rules"
                                    + (reason.isEmpty() ? ", and gives no reason: " : ": ") + Words.list(files))
                            .in(files);
                    flaws.add(reason.isEmpty() ? flaw : flaw.acceptedFor(reason));
                });
        return flaws;
    }

    /** The flaw as accepted, if an entry has its code and one of its files; otherwise the flaw itself. */
    public Flaw applyTo(Flaw flaw) {
        return accepted.stream()
                .filter(entry -> flaw.effect() == Effect.VOIDS && entry.code().equals(Words.of(flaw.code())))
                .filter(entry -> flaw.files().isEmpty() || flaw.files().stream().anyMatch(path -> covers(entry, path)))
                .findFirst()
                .map(entry -> flaw.acceptedFor(entry.reason()))
                .orElse(flaw);
    }
}
