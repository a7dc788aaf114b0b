package org.oatmill.text;

import java.io.EOFException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** The spelling of numbers, names and lists in messages and outputs, the same in every locale. */
public final class Words {
    private static final int LISTED = 6;

    private Words() {}

    /** An enum constant as it is written in site.yaml and the outputs: QUASI_PEAK is "quasi_peak". */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** A number with at most the given decimals, no trailing zeros and no exponent. */
    public static String number(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(value);
    }

    /** A number with at most six decimals. */
    public static String number(double value) {
        return number(value, 6);
    }

    /** A frequency, such as "98.5 MHz". */
    public static String mhz(double frequencyHz) {
        return number(frequencyHz / 1e6, 3) + " MHz";
    }

    /** Single frequencies, each once, such as "30, 35 MHz". */
    @Internal
    public static String mhz(Collection<Double> frequenciesHz) {
        return frequenciesHz.stream()
                .distinct()
                .map(hz -> number(hz / 1e6, 3))
                .collect(Collectors.joining(", ", "", " MHz"));
    }

    /** A range of frequencies, such as "90–110 MHz". */
    public static String mhz(double startHz, double stopHz) {
        return startHz == stopHz ? mhz(startHz) : number(startHz / 1e6, 3) + "–" + mhz(stopHz);
    }

    /** A difference in decibels with its sign, such as "+4.25 dB". */
    public static String signedDb(double valueDb) {
        return String.format(Locale.ROOT, "%+.2f dB", valueDb).replace('-', '−');
    }

    public static String capitalized(String text) {
        return StringUtils.capitalize(text);
    }

    /** A count with its noun: "1 file", "2 files". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The first few items, and how many more there are. */
    public static String list(Collection<String> items) {
        return list(items, ", ");
    }

    /** The same with another separator. */
    public static String list(Collection<String> items, String separator) {
        List<String> shown = items.stream().limit(LISTED).toList();
        return String.join(separator, shown)
                + (items.size() > LISTED ? " and " + (items.size() - LISTED) + " more" : "");
    }

    /** What went wrong, in words: the message of a failure's innermost cause. */
    public static String cause(Throwable failure) {
        Throwable root = ExceptionUtils.getRootCause(failure);
        if (root instanceof AccessDeniedException) {
            return "permission denied: " + root.getMessage();
        }
        if (root instanceof NoSuchFileException) {
            return "no such file or folder: " + root.getMessage();
        }
        if (root instanceof EOFException && root.getMessage() == null) {
            return "it ends too early";
        }
        return root.getMessage() == null || root.getMessage().isBlank()
                ? root.getClass().getSimpleName()
                : root.getMessage().strip().lines().findFirst().orElse("");
    }

    /** The candidate closest in spelling to a word; one that contains the word, or is part of it, comes first. */
    public static Optional<String> nearest(String word, Collection<String> candidates) {
        String wanted = word.toLowerCase(Locale.ROOT);
        LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
        return candidates.stream().sorted().min(Comparator.comparingDouble(candidate -> {
            String known = candidate.toLowerCase(Locale.ROOT);
            int distance = edits.apply(wanted, known);
            return known.contains(wanted) || wanted.contains(known)
                    ? Math.min(distance, 2 + distance / 100.0)
                    : distance;
        }));
    }
}
