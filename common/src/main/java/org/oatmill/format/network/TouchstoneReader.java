package org.oatmill.format.network;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.DoubleList;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Numbers;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.text.Units;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.FrequencyAxis;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** Touchstone files of versions 1 and 2. Every parameter becomes a trace of S in decibels with its phase. */
@Internal
public final class TouchstoneReader implements FormatReader {
    private static final Pattern EXTENSION = Pattern.compile("\\.[syzhg](\\d{1,3})p(?:\\.gz)?$");
    private static final Set<String> PARAMETERS = Set.of("s", "y", "z", "h", "g");
    private static final int NOISE_ROW = 5;
    private static final int NOISE_ALLOWANCE = 1000;

    @Override
    public List<String> formats() {
        return List.of("touchstone");
    }

    @Override
    public boolean recognises(FileHead head) {
        int index = head.afterComments(0, "!");
        if (EXTENSION.matcher(head.name()).find()
                && (index > 0 || head.isNumeric(0) || head.line(0).startsWith("#"))) {
            return true;
        }
        for (int tried = 0; tried < FileHead.TOP_LINES && head.has(index) && !head.isNumeric(index); tried++) {
            String line = head.line(index);
            int next = head.afterComments(index + 1, "!");
            if (line.startsWith("[version]") || (line.startsWith("#") && isOptionLine(head, index, next))) {
                return true;
            }
            index = next;
        }
        return false;
    }

    /** A table's comment can look like a short option line, such as "# MHz dB"; then the rows must agree. */
    private static boolean isOptionLine(FileHead head, int index, int next) {
        List<String> words = Cells.words(head.line(index).substring(1).replaceFirst("!.*", ""));
        long known = words.stream()
                .filter(word -> ComplexForm.named(word) != null || !Double.isNaN(Units.hertzPer(word)))
                .distinct()
                .count();
        boolean hasParameter = words.stream().anyMatch(PARAMETERS::contains);
        boolean hasResistance = words.contains("r") && words.indexOf("r") + 1 < words.size();
        if ((hasParameter ? 1 : 0) + (hasResistance ? 1 : 0) + known >= 3
                || (hasParameter && known + 1 == words.size() && known > 0)) {
            return true;
        }
        int numbers = Cells.words(head.line(next).replaceFirst("!.*", "")).size();
        boolean commented = head.line(0).startsWith("!");
        return known == words.size() && head.isNumeric(next) && (numbers == 9 || (commented && numbers % 2 == 1));
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) throws IOException {
        in.separator(head.separator() == '\t' ? Cells.BLANKS : head.separator());
        TouchstoneHeader header = new TouchstoneHeader(in);
        Matcher extension = EXTENSION.matcher(head.name());
        if (header.ports < 0 && extension.find()) {
            header.ports = Integer.parseInt(extension.group(1));
        }
        Numerals data = new Numerals(in, header);
        if (header.ports < 1 || header.ports > TouchstoneHeader.MOST_PORTS) {
            header.ports = data.portsByLayout();
        }
        if (header.version2 && header.ports == 2 && header.matrix.equals("full") && header.twoPortOrder.isEmpty()) {
            throw ReadFailure.at(data.line(0), "found no [Two-Port Data Order], expected it to tell S21 from S12");
        }
        header.otherOrderInComments().ifPresent(out::note);
        addTraces(header, data, readAxis(header, data, in), out);
    }

    private static int numbersAFrequency(TouchstoneHeader header) {
        int n = header.ports;
        return 1 + (header.matrix.equals("full") ? 2 * n * n : n * (n + 1));
    }

    /** Lines may wrap anywhere, but each frequency starts a line. */
    private static FrequencyAxis readAxis(TouchstoneHeader header, Numerals data, Tokenizer in) {
        int width = numbersAFrequency(header);
        FrequencyAxis axis = new FrequencyAxis(in.limits(), header.ports * header.ports);
        int row = 0;
        for (int start = 0; start < data.values.size(); start += width) {
            double frequency = data.values.get(start);
            boolean fellBack = start > 0 && frequency <= data.values.get(start - width);
            if (fellBack && header.ports == 2 && data.length(row) == NOISE_ROW && data.isNoiseFrom(row)) {
                break;
            }
            int first = row;
            while (data.start(row) < start + width && row < data.rows()) {
                row++;
            }
            // One-port rows in a file named .s2p would otherwise pass, three at a time.
            boolean narrower = row - first > 2 && data.length(first) == 3 && data.length(first + 1) == 3;
            if (data.start(row) != start + width || narrower) {
                int found = row - first > 1 && (narrower || data.length(row - 1) % 2 == 1)
                        ? data.start(narrower ? first + 1 : row - 1) - start
                        : data.start(row) - start;
                throw ReadFailure.at(
                        data.line(first),
                        "found " + Words.count(found, "number") + " for one frequency, expected " + width + " for "
                                + Words.count(header.ports, "port"));
            }
            axis.add(Units.toHertz(frequency, header.hertzPerUnit), data.line(first));
        }

        return axis;
    }

    private static void addTraces(TouchstoneHeader header, Numerals data, FrequencyAxis axis, TraceCollector out) {
        int n = header.ports;
        int width = numbersAFrequency(header);
        double[] frequencyHz = axis.frequencies();
        double[][] first = new double[n * n][axis.size()];
        double[][] second = new double[n * n][axis.size()];
        for (int k = 0; k < n * n; k++) {
            int offset = 1 + 2 * pairIndex(header, k / n, k % n);
            for (int point = 0; point < axis.size(); point++) {
                first[k][point] = data.values.get(point * width + offset);
                second[k][point] = data.values.get(point * width + offset + 1);
            }
        }
        ComplexForm form = header.form;
        if (header.parameter != 's') {
            ParameterConversion.convert(header.parameter, header.normalisingOhm(), form, first, second);
            form = ComplexForm.REAL_IMAGINARY;
        }
        header.settings.put("referenceohm", header.referenceText());
        for (int k = 0; k < n * n; k++) {
            int row = n == 2 ? k % n : k / n;
            int column = n == 2 ? k / n : k % n;
            form.addTrace(
                    out,
                    header.traceName(row, column),
                    header.settings,
                    frequencyHz,
                    axis.arrange(first[row * n + column]),
                    axis.arrange(second[row * n + column]));
        }
    }

    /** Two ports run 11, 21, 12, 22 unless a keyword says otherwise; more ports run row by row. */
    private static int pairIndex(TouchstoneHeader header, int row, int column) {
        int n = header.ports;
        int low = Math.min(row, column);
        int high = Math.max(row, column);
        return switch (header.matrix) {
            case "lower" -> high * (high + 1) / 2 + low;
            case "upper" -> low * n - low * (low - 1) / 2 + high - low;
            default -> n == 2 && !header.twoPortOrder.equals("1221") ? column * n + row : row * n + column;
        };
    }

    /** All the numbers of the network data, and the lines on which they stand. */
    private static final class Numerals {
        final DoubleList values = new DoubleList(4096);
        private final DoubleList starts = new DoubleList(512);
        private final DoubleList lines = new DoubleList(512);

        Numerals(Tokenizer in, TouchstoneHeader header) throws IOException {
            int width = header.ports > 0 ? numbersAFrequency(header) : 0;
            long oddRows = 0;
            in.beginRows();
            while (in.nextLine()) {
                char first = in.peek();
                if (first == '[') {
                    if (!Set.of("end", "noisedata").contains(TouchstoneHeader.keyword(in.text()))) {
                        throw in.unexpected("numbers, [Noise Data] or [End]");
                    }
                    skipNoise(in);
                    break;
                }
                if (first == '#' && rows() > 0) {
                    header.expectSameOptions();
                } else if (first != '!' && first != '#' && isProse(in)) {
                    break;
                }
                if (first != '!' && first != '#') {
                    in.dropComment('!');
                    starts.add(values.size());
                    lines.add((double) in.line());
                    in.numbers(values);
                    in.endRow();
                    oddRows += length(rows() - 1) % 2;
                }
                // Refuses a huge file early. The axis is checked exactly once the noise rows are known.
                in.limits().checkPoints((width > 0 ? values.size() / width : oddRows) - NOISE_ALLOWANCE, 1, in.line());
                in.limits().checkHeld(values.size() / 3, in.line());
            }
        }

        private static void skipNoise(Tokenizer in) throws IOException {
            boolean noise = TouchstoneHeader.keyword(in.text()).equals("noisedata");
            while (noise && in.nextLine()) {
                in.takeRow();
                noise = in.peek() != '[';
            }
        }

        /** Words below the rows, such as the footer of a mail, end them. Any row further down then rejects the file. */
        private static boolean isProse(Tokenizer in) {
            if (in.atNumber()) {
                return in.peek() == '-'
                        && in.text().startsWith("--")
                        && !in.text().matches(".*\\d.*");
            }
            List<String> words = Cells.words(in.text().replaceFirst("!.*", ""));
            return 2
                            * words.stream()
                                    .filter(word -> Numbers.parse(word) != null)
                                    .count()
                    < words.size();
        }

        int rows() {
            return starts.size();
        }

        int start(int row) {
            return row < rows() ? (int) starts.get(row) : values.size();
        }

        int length(int row) {
            return start(row + 1) - start(row);
        }

        long line(int row) {
            return (long) lines.get(row);
        }

        /** Whether all the remaining rows are noise parameters. */
        boolean isNoiseFrom(int first) {
            for (int row = first; row < rows(); row++) {
                if (length(row) != NOISE_ROW) {
                    return false;
                }
            }
            return true;
        }

        /** A line that starts a frequency holds an odd count of numbers, and the lines that continue it an even one. */
        int portsByLayout() {
            int row = 1;
            while (row < rows() && length(row) % 2 == 0) {
                row++;
            }
            int ports = (int) Math.round(Math.sqrt(Math.max(start(row) - 1, 0) / 2.0));
            if (ports < 1 || ports > TouchstoneHeader.MOST_PORTS || 1 + 2 * ports * ports != start(row)) {
                throw ReadFailure.at(
                        line(0),
                        "found " + Words.count(start(row), "number") + " for one frequency, expected 3 for one port,"
                                + " 9 for two, 19 for three and so on, or a name that ends like .s2p");
            }
            return ports;
        }
    }
}
