package org.oatmill.format.network;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.Numbers;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.text.Units;
import org.oatmill.format.trace.HeaderComments;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.text.Words;

/** What stands before the numbers of a Touchstone file: comments, the option line and, in version 2, keywords. */
final class TouchstoneHeader {
    static final int MOST_PORTS = 256;

    private static final Pattern MODE = Pattern.compile("s\\d++|[dc]\\d++,\\d++");
    private static final Pattern TWO_PORT_LIST =
            Pattern.compile("(?i)[syzhg]11.*?[syzhg](12|21).*?[syzhg](?!\\1)(12|21).*[syzhg]22");
    private static final Pattern OPTION = Pattern.compile("[kmgt]?hz|[syzhg]|db|ma|ri|r[\\d.]*");

    final HeaderSettings settings = new HeaderSettings();
    double hertzPerUnit = 1e9;
    char parameter = 's';
    ComplexForm form = ComplexForm.MAGNITUDE_ANGLE;
    boolean version2;
    int ports = -1;

    /** "2112" or "1221", or empty. */
    String twoPortOrder = "";
    /** "full", "lower" or "upper". */
    String matrix = "full";

    private final Tokenizer in;
    private final List<String> references = new ArrayList<>(List.of("50"));
    private final List<String> modes = new ArrayList<>();
    private List<String> options = List.of();
    private boolean sawOptions;
    private boolean mixedModes;
    private boolean awaitsModes;
    /** "2112" or "1221" if a comment lists the four parameters of two ports. */
    private String commentedOrder = "";

    /** Reads up to the first row of numbers. */
    TouchstoneHeader(Tokenizer in) throws IOException {
        this.in = in;
        HeaderComments comments = new HeaderComments(settings);
        boolean inReferences = false;
        boolean inInformation = false;
        while (in.nextLine()) {
            char first = in.peek();
            if (first == '!') {
                String comment = in.text().substring(in.text().indexOf('!') + 1);
                comments.add(comment);
                Matcher order = TWO_PORT_LIST.matcher(
                        comment.length() > Heading.LONGEST || !comment.contains("22") ? "" : comment);
                commentedOrder = order.find() ? order.group(1) + order.group(2) : commentedOrder;
                continue;
            }
            in.dropComment('!');
            if (first == '[') {
                String keyword = keyword(in.text());
                inInformation =
                        keyword.equals("begininformation") || (inInformation && !keyword.equals("endinformation"));
                inReferences = keyword.equals("reference");
                awaitsModes = keyword.equals("mixedmodeorder");
                if (!inInformation) {
                    readKeyword(
                            keyword, Cells.words(in.text().substring(in.text().indexOf(']') + 1)));
                }
            } else if (first == '#' && !inInformation) {
                readOptions();
            } else if (inInformation) {
                in.accountFor(in.line());
            } else if (awaitsModes && !in.atNumber()) {
                addModes(Cells.words(in.text()));
            } else if (in.atNumber() && inReferences && references.size() < ports) {
                in.accountFor(in.line());
                references.addAll(Cells.words(in.text()));
            } else if (in.atNumber() && (sawOptions || in.remainingFields() > 2)) {
                if (!sawOptions) {
                    throw in.unexpected("an option line such as \"# MHz S DB R 50\" before the numbers");
                }
                in.pushBack();
                return;
            } else if (sawOptions && in.text().matches(".*\\s[-+.\\d]++\\s++[-+.\\deE]++")) {
                throw in.unexpected("a row of numbers");
            }
        }
        throw in.endsBefore(sawOptions ? "rows of numbers" : "an option line and rows of numbers");
    }

    static String keyword(String line) {
        return Cells.key(line.substring(0, Math.max(line.indexOf(']'), 0)));
    }

    private void readOptions() {
        List<String> words = Cells.words(in.text().replace('#', ' '));
        // Other programs put remarks after this mark.
        if (sawOptions
                || (words.size() > 0
                        && words.stream().noneMatch(word -> OPTION.matcher(word).matches()))) {
            return;
        }
        sawOptions = true;
        options = words;
        refuseOtherAxis();
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            ComplexForm named = ComplexForm.named(word);
            if (named != null) {
                form = named;
            } else if (!Double.isNaN(Units.hertzPer(word))) {
                hertzPerUnit = Units.hertzPer(word);
            } else if (word.length() == 1 && "syzhg".contains(word)) {
                parameter = word.charAt(0);
            } else if (word.equals("r") || word.matches("r\\d.*")) {
                references.clear();
                if (word.length() > 1) {
                    references.add(word.substring(1));
                }
                while (i + 1 < words.size() && words.get(i + 1).matches("[(+.\\d].*")) {
                    references.add(words.get(++i));
                }
            } else if (!word.startsWith("ohm")) {
                throw in.failure("found " + ReadFailure.quote(word) + " in the option line, expected a frequency unit,"
                        + " S, Y, Z, H or G, DB, MA or RI, and R with a resistance");
            }
        }
    }

    private void readKeyword(String keyword, List<String> values) {
        String value = Cells.at(values, 0);
        switch (keyword) {
            case "version" -> version2 = !value.startsWith("1");
            case "numberofports" -> {
                ports = Numbers.count(value, "ports", in.line());
                if (ports < 1 || ports > MOST_PORTS) {
                    throw in.failure("found " + ports + " ports, expected from 1 to " + MOST_PORTS);
                }
            }
            case "numberoffrequencies" -> {
                settings.put(keyword, value);
                settings.count(in, keyword);
            }
            case "twoportdataorder", "twoportorder" -> twoPortOrder = oneOf(value, "21_12", "12_21");
            case "matrixformat" -> matrix = oneOf(value, "Full", "Lower", "Upper");
            case "reference" -> {
                references.clear();
                references.addAll(values);
            }
            case "mixedmodeorder" -> {
                mixedModes = true;
                addModes(values);
            }
            case "networkdata", "numberofnoisefrequencies", "endinformation" -> {}
            default -> throw in.unexpected("a Touchstone keyword that belongs before the network data");
        }
    }

    private void addModes(List<String> entries) {
        if (modes.size() > MOST_PORTS
                || !entries.stream().allMatch(entry -> MODE.matcher(entry).matches())) {
            throw in.unexpected("an entry such as S3, D1,2 or C1,2 for each port in [Mixed-Mode Order]");
        }
        modes.addAll(entries);
    }

    /** Analysers save sweeps over time or power with that unit first, so that "# s S DB" is over seconds. */
    private void refuseOtherAxis() {
        String first = Cells.at(options, 0);
        if (first.matches("[munp]?s|sec|dbm") && options.stream().skip(1).anyMatch(word -> word.matches("[syzhg]"))) {
            throw ReadFailure.otherAxis(first);
        }
    }

    /** An option line among the rows is passed over, unless it shows that two unlike files were joined. */
    void expectSameOptions() {
        List<String> words = Cells.words(in.text().replace('#', ' ').replaceFirst("!.*", ""));
        if (words.stream().anyMatch(word -> word.matches("[kmgt]?hz|db|ma|ri") && !options.contains(word))
                && words.stream().allMatch(word -> OPTION.matcher(word).matches() || Numbers.parse(word) != null)) {
            throw in.unexpected("one option line for all rows; save the two parts as two files");
        }
    }

    /** A remark if a comment heads the columns of two ports otherwise than the specification orders them. */
    Optional<String> otherOrderInComments() {
        String order = twoPortOrder.isEmpty() ? "2112" : twoPortOrder;
        return ports != 2 || commentedOrder.isEmpty() || commentedOrder.equals(order)
                ? Optional.empty()
                : Optional.of("a comment lists S" + order.substring(2) + " before S" + order.substring(0, 2)
                        + ", but the columns were read in the order of the specification, with S"
                        + order.substring(0, 2)
                        + " first; if the comment is right, the two traces have each other's names");
    }

    private String oneOf(String value, String... allowed) {
        if (Arrays.stream(allowed).noneMatch(value::equalsIgnoreCase)) {
            throw in.unexpected(String.join(" or ", allowed));
        }
        return Cells.key(value);
    }

    /** One value if all ports share it. A complex one stays as written. */
    String referenceText() {
        List<String> spelt = references.stream()
                .map(text -> Double.isNaN(Numbers.orNaN(text)) ? text : Words.number(Numbers.orNaN(text)))
                .toList();
        return spelt.stream()
                .limit(spelt.stream().distinct().count() == 1 ? 1 : MOST_PORTS)
                .collect(Collectors.joining(" "));
    }

    /** What Z, Y, H and G parameters have yet to be normalised to. In version 1 they are normalised already. */
    double[] normalisingOhm() {
        double[] ohm = new double[ports];
        for (int port = 0; port < ports; port++) {
            ohm[port] = version2 ? Numbers.orNaN(Cells.at(references, references.size() == 1 ? 0 : port)) : 1;
            if (!(ohm[port] > 0)) {
                throw in.failure("found the reference " + ReadFailure.quote(referenceText())
                        + ", expected a positive resistance for each port");
            }
        }
        if (mixedModes || ("hg".indexOf(parameter) >= 0 && ports != 2)) {
            throw in.failure("found " + Character.toUpperCase(parameter) + " parameters of "
                    + (mixedModes ? "mixed modes" : Words.count(ports, "port")) + ", expected S parameters");
        }
        return ohm;
    }

    /** The name of a matrix element. Mixed-mode ports are numbered as they first appear, as in "Sdc21". */
    String traceName(int row, int column) {
        if (!mixedModes) {
            return ComplexForm.parameterName("S", row + 1, column + 1);
        }
        if (modes.size() != ports) {
            throw in.failure("found " + modes.size() + " entries in [Mixed-Mode Order], expected " + ports);
        }
        List<String> groups =
                modes.stream().map(mode -> mode.substring(1)).distinct().toList();
        return ComplexForm.parameterName(
                "S" + modes.get(row).charAt(0) + modes.get(column).charAt(0),
                groups.indexOf(modes.get(row).substring(1)) + 1,
                groups.indexOf(modes.get(column).substring(1)) + 1);
    }
}
