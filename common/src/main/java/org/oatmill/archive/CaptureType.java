package org.oatmill.archive;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oatmill.sweep.Polarization;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Words;
import org.oatmill.text.WrittenTime;

/** What a setting's name says about its value, and the one spelling to which all spellings of a value are brought. */
enum CaptureType {
    DATE("a date such as 2025-06-17"),
    /** The first or last day of a period, which may be far off, as 9999-12-31 is for "for ever". */
    BOUNDING_DAY("a date such as 2025-06-17"),
    TIME("a time of day such as 233000 or 23-30"),
    POLARIZATION("H or V"),
    POSITION("a position"),
    NUMBER("a number"),
    TEXT("some text");

    private static final Pattern UNIT_SUFFIX = Pattern.compile(".*_(m|cm|mhz|hz|db|dbm|deg|s|ns)");
    private static final Pattern FAR_YEAR =
            Pattern.compile("(?<!\\d)(?:0001|1[0-8]\\d\\d|19[0-6]\\d|2[2-9]\\d\\d|[3-9]\\d{3})(?!\\d)");
    private static final Pattern DECIMAL = Pattern.compile("-?\\d{1,12}([.,p]\\d{1,9})?");
    private static final Map<String, String> POSITIONS = Map.of(
            "centre", "centre",
            "center", "centre",
            "ctr", "centre",
            "front", "front",
            "rear", "rear",
            "back", "rear",
            "left", "left",
            "right", "right");

    private final String expected;

    CaptureType(String expected) {
        this.expected = expected;
    }

    static CaptureType of(String name) {
        return switch (name) {
            case "date" -> DATE;
            case "from", "until" -> BOUNDING_DAY;
            case "time" -> TIME;
            case "polarization" -> POLARIZATION;
            case "position" -> POSITION;
            default -> UNIT_SUFFIX.matcher(name).matches() ? NUMBER : TEXT;
        };
    }

    /** The value in its one spelling; empty if the text is not of this type. */
    Optional<String> read(String text, DateOrder order) {
        return switch (this) {
            case DATE ->
                Optional.of(text)
                        .filter(date -> date.length() >= 6
                                && Character.isLetterOrDigit(date.charAt(0))
                                && Character.isLetterOrDigit(date.charAt(date.length() - 1)))
                        .map(date -> WrittenTime.parse(date, order))
                        .filter(time -> time.timeOfDay() == null)
                        .map(WrittenTime::date)
                        .map(Object::toString);
            case BOUNDING_DAY -> DATE.read(text, order).or(() -> farDay(text, order));
            case TIME -> WrittenTime.parseTimeOfDay(text).map(Object::toString);
            case POLARIZATION -> Polarization.parse(text).map(Polarization::name);
            case POSITION -> Optional.of(POSITIONS.getOrDefault(text.toLowerCase(Locale.ROOT), text));
            case NUMBER ->
                DECIMAL.matcher(text).matches()
                        ? Optional.of(Words.number(Double.parseDouble(text.replaceAll("[,p]", ".")), 9))
                        : Optional.empty();
            case TEXT -> Optional.of(text);
        };
    }

    /** A day in a year that no measurement has. Parquet readers disagree on days of old, so they become of 1900. */
    private static Optional<String> farDay(String text, DateOrder order) {
        Matcher year = FAR_YEAR.matcher(text);
        return year.find()
                ? DATE.read(text.replace(year.group(), "2000"), order)
                        .map(day -> LocalDate.parse(day)
                                .withYear(Math.max(Integer.parseInt(year.group()), 1900))
                                .toString())
                : Optional.empty();
    }

    /** Why {@link #read} found no value. */
    String complaint(String text) {
        if (this == NUMBER && text.matches("-?\\d++([.,p]\\d++)?")) {
            return "found \"" + text + "\", which is out of range; expected at most 12 digits and 9 decimals";
        }
        if ((this == DATE || this == BOUNDING_DAY)
                && WrittenTime.parse(text, DateOrder.UNKNOWN).ambiguous()) {
            return "found \"" + text + "\", in which day, month and year can be read in more than one order;"
                    + " state date_order (dmy, mdy or ymd) in site.yaml";
        }
        return "found \"" + text + "\", expected " + expected;
    }
}
