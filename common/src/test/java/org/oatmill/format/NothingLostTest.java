package org.oatmill.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.oatmill.sweep.Sweep;

/** Files that are cut, padded and saved again at random give the same numbers, or say that they do not. */
class NothingLostTest {
    private static final int ROUNDS = Integer.getInteger("oatmill.fuzz.rounds", 120);
    private static final List<String> ENCODINGS = List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252");
    private static final List<String> FOOTERS = List.of("", "\n\n", "\32", "\0".repeat(300), "\n-- \nSent by mail\n");

    @ParameterizedTest
    @EnumSource
    void paddingAndSavingAgainKeepTheNumbers(Samples sample) {
        Random random = new Random(sample.file.hashCode());
        int whole = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String text = padded(resaved(sample.text(), random), random) + pick(FOOTERS, random);
            Read read = saved(sample, text, random);
            assertRightOrNamed(sample, read, text, false);
            whole += read.result().message() == null ? 1 : 0;
        }
        assertThat(whole).isGreaterThan(ROUNDS / 2);
    }

    @ParameterizedTest
    @EnumSource
    void aCutIsNamedUnlessNothingAnnouncesTheEnd(Samples sample) {
        Random random = new Random(sample.file.hashCode());
        for (int round = 0; round < ROUNDS; round++) {
            List<String> lines = resaved(sample.text(), random).lines().toList();
            String text = padded(String.join("\n", lines.subList(0, 1 + random.nextInt(lines.size()))) + "\n", random);
            assertRightOrNamed(sample, saved(sample, text, random), text, true);
        }
    }

    /** The row has the highest level of the file, and stands anywhere below the first row, with any separator. */
    @ParameterizedTest
    @EnumSource
    void aRowThatWasTypedInIsReadOrNamed(Samples sample) {
        Random random = new Random(sample.file.hashCode());
        for (int round = 0; round < ROUNDS; round++) {
            List<String> lines = new ArrayList<>(sample.text().lines().toList());
            int first = IntStream.range(0, lines.size())
                    .filter(i -> lines.get(i).matches(".*-(?:41|20)[.,]25.*"))
                    .findFirst()
                    .orElseThrow();
            String row = pick(List.of("90", "90000000"), random) + pick(List.of(",", ";", "\t", "  ", " | "), random)
                    + "44.5";
            lines.add(
                    first + 1 + random.nextInt(lines.size() - first),
                    pick(List.of("", "", "End of data\n"), random) + row);
            String text = String.join("\n", lines) + "\n";

            Read read = saved(sample, text, random);

            boolean taken = read.sweeps().stream()
                    .flatMapToDouble(sweep -> Arrays.stream(sweep.level()))
                    .anyMatch(level -> level == 44.5);
            assertThat(taken || read.result().message() != null).as(text).isTrue();
        }
    }

    private static void assertRightOrNamed(Samples sample, Read read, String text, boolean cut) {
        Read original = sample.read();
        boolean log = original.sweeps().size() > 1 && sample.trace.matches("(?:sweep|Section) 1");
        // A log that is cut within its first sweep has no other to show what is missing.
        boolean openEnded = cut
                && (EveryFormatTest.OPEN_ENDED.contains(sample)
                        || (log && read.sweeps().size() == 1));
        assertThat(String.valueOf(read.result().message())).as(text).doesNotContain(Formats.INTERNAL_ERROR);
        if (read.result().message() == null && !(cut && log)) {
            assertThat(read.names()).as(text).isEqualTo(original.names());
        }
        for (Sweep sweep : read.sweeps()) {
            Sweep expected = original.trace(sweep.trace());
            assertThat(sweep.unit()).as(text).isEqualTo(expected.unit());
            if (openEnded) {
                assertThat(points(expected)).as(text).containsAll(points(sweep));
            } else {
                assertThat(points(sweep)).as(text).isEqualTo(points(expected));
            }
        }
    }

    private static List<String> points(Sweep sweep) {
        return IntStream.range(0, sweep.points())
                .mapToObj(i -> sweep.frequencyHz()[i] + " " + sweep.level()[i])
                .toList();
    }

    private static String resaved(String text, Random random) {
        char own = text.contains(";") ? ';' : ',';
        if (!text.matches("(?s).*\\d\0?" + own + ".*") || text.startsWith("<") || text.contains("# MHz")) {
            return text;
        }
        return switch (random.nextInt(5)) {
            case 0 -> EveryFormatTest.resave(text, own, ';', EveryFormatTest::withDecimalComma);
            case 1 -> EveryFormatTest.resave(text, own, '\t', cell -> cell);
            case 2 -> EveryFormatTest.resave(text, own, own, cell -> '"' + cell + '"');
            case 3 -> text.replace("\n", own + "" + own + "\n");
            default -> text;
        };
    }

    private static String padded(String text, Random random) {
        return pick(List.of("", "\n", "Site survey\n", "#3236"), random)
                        .replace("#3236", Character.isLetter(text.charAt(0)) ? "#3236" : "")
                + text.lines()
                        .map(line -> line + pick(List.of("\n", "\n", " \n", "\n\n"), random))
                        .collect(Collectors.joining());
    }

    private static Read saved(Samples sample, String text, Random random) {
        String ended = text.replace("\n", pick(List.of("\n", "\r\n", "\r"), random));
        return random.nextInt(8) == 0 && text.matches("[^<&\0\32]*") && !text.startsWith("#3")
                ? new Xlsx().sheet("1", text).read()
                : Read.of(sample.file, ended.getBytes(Charset.forName(pick(ENCODINGS, random))));
    }

    private static String pick(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
