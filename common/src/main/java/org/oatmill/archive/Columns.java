package org.oatmill.archive;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.text.DateOrder;
import org.oatmill.yaml.Problem;
import org.oatmill.yaml.Setting;

/** A rule's list {@code columns}. Each entry makes one reading of a file, and gives it settings as captures would. */
final class Columns {
    private Columns() {}

    static List<Setting> of(Setting rule) {
        return rule.get("columns").items();
    }

    static Set<String> keys(Setting rule) {
        return of(rule).stream()
                .flatMap(column -> column.entries().keySet().stream())
                .collect(Collectors.toSet());
    }

    static void check(Setting rule, List<String> captured, Consumer<Problem> report) {
        for (String key : keys(rule)) {
            for (Setting column : of(rule)) {
                Setting value = column.get(key);
                if (!value.isWritten()) {
                    report.accept(value.problem("found no such key, expected it in every column or in none"));
                } else if (rule.get(key).isWritten() || captured.contains(key)) {
                    report.accept(value.problem("found this setting for the whole file too, expected it in one place"));
                }
            }
        }
    }

    /** What a file's name gives, once for each column that is read. */
    static Stream<FilePattern.Captures> each(Setting rule, FilePattern.Captures ofName) {
        if (of(rule).isEmpty()) {
            return Stream.of(ofName);
        }
        return of(rule).stream().map(column -> {
            Map<String, String> values = new HashMap<>(ofName.values());
            column.entries()
                    .forEach((key, value) -> values.put(
                            key,
                            CaptureType.of(key)
                                    .read(value.text(), DateOrder.UNKNOWN)
                                    .orElse(value.text())));
            return new FilePattern.Captures(values, ofName.problem());
        });
    }
}
