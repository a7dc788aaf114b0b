package org.oatmill.format.network;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.DoubleList;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Limits;
import org.oatmill.format.text.Numbers;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.trace.Announcement;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.FrequencyAxis;
import org.oatmill.format.trace.HeaderComments;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;
import org.oatmill.text.WrittenTime;

/** CITIfile: packages declare variables and data, then give a list for each variable and a block for each datum. */
@Internal
public final class CitiReader implements FormatReader {
    private static final int MOST_VARIABLES = 1000;
    private static final Pattern S_PARAMETER =
            Pattern.compile("s(?:\\[(\\d{1,3})[, ](\\d{1,3})\\]|\\[?(\\d)(\\d)\\]?)?");

    @Override
    public List<String> formats() {
        return List.of("citi");
    }

    @Override
    public boolean recognises(FileHead head) {
        return head.find(key -> key.startsWith("citifilea")) >= 0
                || head.key(head.afterComments(0, "#!")).startsWith("citifile")
                || head.mentions("varlistbegin")
                || head.mentions("seglistbegin");
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) throws IOException {
        DataPackage current = new DataPackage(in, out);
        while (in.nextLine()) {
            if (Cells.key(in.text()).startsWith("citifile") && !current.variables.isEmpty() && in.peek() > '#') {
                current.finish();
                current = new DataPackage(in, out);
            }
            current.readLine();
        }
        current.finish();
        out.skipIfEmpty(ReadFailure.skip("a CITIfile without S-parameters over frequency"));
    }

    private record Variable(String name, int count, DoubleList values, FrequencyAxis axis) {
        boolean isFrequency() {
            return name.startsWith("freq");
        }
    }

    private record Datum(String name, String form) {}

    private static final class DataPackage {
        final List<Variable> variables = new ArrayList<>();
        private final Tokenizer in;
        private final TraceCollector out;
        private final HeaderSettings settings = new HeaderSettings();
        private final HeaderComments comments = new HeaderComments(settings);
        private final List<Datum> data = new ArrayList<>();
        private int lists;
        private int blocks;
        private long rows = 1;

        DataPackage(Tokenizer in, TraceCollector out) {
            this.in = in;
            this.out = out;
        }

        void readLine() throws IOException {
            List<String> words = Cells.words(in.text());
            if (in.peek() == '#' || in.peek() == '!') {
                comments.add(in.text().replaceFirst("[#!]", ""));
                return;
            }
            switch (Cells.at(words, 0)) {
                case "var" -> declareVariable(words);
                case "data" -> declareDatum(words);
                case "var_list_begin" -> readList("var_list_end");
                case "seg_list_begin" -> readList("seg_list_end");
                case "begin" -> readBlock();
                case "constant" -> {
                    if (words.size() == 8 && words.get(1).equals("time")) {
                        String clock = String.join(":", words.subList(5, 8)).replaceAll(":(\\d)(?!\\d)", ":0$1");
                        settings.time(
                                WrittenTime.parse(String.join("-", words.subList(2, 5)) + " " + clock, DateOrder.YMD));
                    }
                }
                default -> {
                    if (in.atNumber() && !variables.isEmpty()) {
                        throw in.unexpected("BEGIN or VAR_LIST_BEGIN before the numbers");
                    }
                }
            }
        }

        private void declareVariable(List<String> words) {
            int count = Numbers.count(words.get(words.size() - 1), "values", in.line());
            if (count == 0 || words.size() < 3 || blocks > 0 || variables.size() == MOST_VARIABLES) {
                throw in.unexpected("VAR with a name, a format and a positive count, before the data");
            }
            in.limits().checkPoints(count, rows, in.line());
            rows *= count;
            variables.add(new Variable(words.get(1), count, new DoubleList(), new FrequencyAxis(in.limits(), 1)));
        }

        private void declareDatum(List<String> words) {
            if (words.size() < 3 || data.size() == Limits.MAX_TRACES) {
                throw in.unexpected("DATA with a name and a format");
            }
            data.add(new Datum(String.join(" ", words.subList(1, words.size() - 1)), words.get(words.size() - 1)));
        }

        /** Moves to the next row of a list or block; false at its end. */
        private boolean nextRow(String end) throws IOException {
            while (in.nextLine()) {
                if ((in.peek() != '#' && in.peek() != '!')
                        || (in.atValue() && in.text().matches("\\S+[?!].*"))) {
                    in.takeRow();
                    return in.atNumber() || !Cells.key(in.text()).equals(Cells.key(end));
                }
            }
            throw in.endsBefore(end.toUpperCase(Locale.ROOT));
        }

        private void readList(String end) throws IOException {
            if (lists == variables.size()) {
                throw in.unexpected("a VAR line for each list");
            }
            Variable variable = variables.get(lists++);
            in.separator(Cells.BLANKS);
            while (nextRow(end)) {
                if (end.startsWith("var")) {
                    add(variable, in.number());
                    continue;
                }
                List<String> words = Cells.words(in.text().replaceAll(",(?=.*,.*,)", " "));
                int count = Numbers.count(Cells.at(words, 3), "points in the segment", in.line());
                double start = Numbers.orNaN(words.get(1));
                double stop = Numbers.orNaN(words.get(2));
                for (int i = 0; i < count; i++) {
                    add(variable, start + (stop - start) * i / Math.max(count - 1, 1));
                }
            }
            if (variable.values().size() != variable.count()) {
                throw wrongCount(variable.values().size(), variable.count());
            }
        }

        private void add(Variable variable, double value) {
            if (variable.values().size() == variable.count()) {
                throw in.failure("found more values, expected the " + variable.count() + " announced");
            }
            variable.values().add(value);
            if (variable.isFrequency()) {
                variable.axis().add(value, in.line());
            }
        }

        private ReadFailure wrongCount(long found, long announced) {
            return in.failure("found " + Words.count(found, "value") + ", expected the " + announced + " announced");
        }

        private void readBlock() throws IOException {
            if (blocks == data.size() || variables.isEmpty() || lists < variables.size()) {
                throw in.unexpected(blocks == data.size() ? "a DATA line for each block" : "a list for each VAR first");
            }
            Datum datum = data.get(blocks++);
            Matcher parameter = S_PARAMETER.matcher(datum.name());
            boolean wanted = parameter.matches();
            ComplexForm form = ComplexForm.named(datum.form().equals("mag") ? "ma" : datum.form());
            DoubleList first = new DoubleList();
            DoubleList second = new DoubleList();
            boolean mayLackAngle = datum.form().equals("mag") || datum.form().equals("db");
            long found = 0;
            while (nextRow("end") && found++ < rows) {
                if (wanted && found == 1) {
                    in.separator(FileHead.separatorIn(in.text()));
                    in.beginRows();
                }
                if (wanted) {
                    first.add(in.number());
                    boolean paired = in.hasField();
                    second.add(paired ? in.number() : Double.NaN);
                    if (in.hasField() || !(paired || mayLackAngle)) {
                        throw in.unexpected("two numbers");
                    }
                    in.endRow();
                }
            }
            if (found != rows) {
                throw wrongCount(found, rows);
            }
            if (wanted && form == null) {
                throw in.failure(
                        "found the format " + ReadFailure.quote(datum.form()) + ", expected RI, MAGANGLE or DBANGLE");
            }
            if (wanted && form != null) {
                addTraces(traceName(parameter), form, first, second);
            }
        }

        private static String traceName(Matcher parameter) {
            int group = parameter.group(1) != null ? 1 : 3;
            return parameter.group(group) == null
                    ? "S"
                    : ComplexForm.parameterName(
                            "S",
                            Integer.parseInt(parameter.group(group)),
                            Integer.parseInt(parameter.group(group + 1)));
        }

        /** The last variable changes fastest. Each combination of the others gives a trace. */
        private void addTraces(String name, ComplexForm form, DoubleList first, DoubleList second) {
            Variable frequency =
                    variables.stream().filter(Variable::isFrequency).findFirst().orElse(null);
            if (frequency == null) {
                return;
            }
            int stride = stride(frequency);
            for (int start = 0; start < rows; start++) {
                if (start / stride % frequency.count() != 0) {
                    continue;
                }
                StringBuilder label = new StringBuilder(name);
                for (Variable other : variables) {
                    if (!other.equals(frequency) && other.count() > 1) {
                        double value = other.values().get(start / stride(other) % other.count());
                        label.append(' ')
                                .append(other.name())
                                .append('=')
                                .append(Double.toString(value).replaceAll("\\.0$", ""));
                    }
                }
                double[] a = new double[frequency.count()];
                double[] b = new double[frequency.count()];
                for (int i = 0; i < a.length; i++) {
                    a[i] = first.get(start + i * stride);
                    b[i] = second.get(start + i * stride);
                }
                FrequencyAxis axis = frequency.axis();
                form.addTrace(
                        out,
                        label.toString(),
                        Announcement.withdrawn(settings),
                        axis.frequencies(),
                        axis.arrange(a),
                        axis.arrange(b));
            }
        }

        private int stride(Variable variable) {
            return variables.subList(variables.indexOf(variable) + 1, variables.size()).stream()
                    .mapToInt(Variable::count)
                    .reduce(1, Math::multiplyExact);
        }

        void finish() {
            if (blocks < data.size() || data.isEmpty()) {
                throw in.failure("found " + Words.count(blocks, "block") + " of data, expected "
                        + (data.isEmpty() ? "DATA lines and their blocks" : "the " + data.size() + " announced"));
            }
        }
    }
}
