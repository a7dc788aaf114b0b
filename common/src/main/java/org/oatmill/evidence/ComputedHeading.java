package org.oatmill.evidence;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.oatmill.archive.Match;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.Words;

/** Whether the heading of a column of computed results contradicts what the key {@code computed} says it holds. */
final class ComputedHeading {
    private static final Pattern NO_RESULT =
            words("limits?|toleran\\w*|allowed|permi\\w*|uncert\\w*|margin|grenz\\w*|\\w*unsicherheit|S\\d\\d");
    private static final Pattern DEVIATION = words(
            "dev|deviations?|delta|Δ\\w*|diff|differen\\w*|\\w*abweichung|error|meas\\w* ?(-|−|minus) ?theor\\w*");
    private static final Pattern EXPECTED = words("theo|theor\\w*|ideal\\w*|soll\\w*|reference|AF|factors?");
    private static final Pattern NSA = words("NSA|normali[sz]ed");
    private static final Pattern ATTENUATION = words("SA|attenuation|\\w*dämpfung");

    private ComputedHeading() {}

    private static Pattern words(String alternatives) {
        return Pattern.compile("(?iu)(?<!\\p{L})(" + alternatives + ")(?!\\p{L})");
    }

    static Optional<Flaw> check(Match file, Sweep column) {
        String quantity = file.text("computed");
        return fits(column.trace(), quantity)
                ? Optional.empty()
                : Optional.of(Code.WRONG_QUANTITY
                        .found(
                                file.path(),
                                "the heading \"" + column.trace() + "\", expected a column that holds what \"computed: "
                                        + quantity + "\" says")
                        .toDo("Name the column of results, and say with the key computed what it holds."));
    }

    /** Whether a column holds what was expected, such as the theory. */
    static boolean isExpectation(Sweep column) {
        return EXPECTED.matcher(column.trace()).find()
                && !DEVIATION.matcher(column.trace()).find();
    }

    /** Names the columns that might hold results too, and that no rule takes. */
    static Optional<Flaw> unread(Match file, List<Sweep> columns) {
        List<String> headings = columns.stream()
                .filter(column -> columns.size() > 1
                        && fits(column.trace(), file.text("computed"))
                        && !file.isNamedByARule(column))
                .map(column -> '"' + column.trace() + '"')
                .toList();
        return headings.isEmpty()
                ? Optional.empty()
                : Optional.of(Code.CAVEAT
                        .found(file.path(), Words.list(headings) + ", which no rule names and which was not judged")
                        .toDo("If it holds results, add it to the rule's columns."));
    }

    private static boolean fits(String heading, String quantity) {
        if (NO_RESULT.matcher(heading).find()) {
            return false;
        }
        if (DEVIATION.matcher(heading).find()) {
            return quantity.equals("deviation");
        }
        if (EXPECTED.matcher(heading).find()) {
            return false;
        }
        boolean normalized = NSA.matcher(heading).find();
        return switch (quantity) {
            case "deviation" -> !normalized && !ATTENUATION.matcher(heading).find();
            case "site_attenuation" -> !normalized;
            default -> true;
        };
    }
}
