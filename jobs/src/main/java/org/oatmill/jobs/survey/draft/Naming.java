package org.oatmill.jobs.survey.draft;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oatmill.sweep.Polarization;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Words;

/**
 * Learns patterns from paths. Paths that are built alike are laid over each other, and each place in them gets its
 * meaning from all the values that it has, from the words beside it, and from the bands in the files.
 */
final class Naming {
    private static final String ANY = "*";
    private static final String LITERAL = "";
    private static final int HEIGHTS_OF_A_SCAN = 5;
    private static final int POSITIONS_OF_A_VOLUME = 3;
    private static final double LEAST_DISTANCE_M = 3;
    private static final double SAME_BAND_SHARE = 0.5;
    private static final Map<String, Double> METRES = Map.of("m", 1.0, "cm", 0.01, "mm", 0.001);

    private final Use use;
    private final Map<SeenFile, List<Token>> paths;
    private final List<SeenFile> files;
    private final List<Token> model;
    private final Map<String, Map<SeenFile, String>> captured = new TreeMap<>();
    private final Map<String, String> stated = new TreeMap<>();
    private final List<String> doubts = new ArrayList<>();

    private Naming(Use use, List<SeenFile> files, Map<SeenFile, List<Token>> paths) {
        this.use = use;
        this.files = files;
        this.paths = paths;
        this.model = Objects.requireNonNull(paths.get(files.get(0)));
    }

    static List<FileGroup> groups(Use use, List<SeenFile> files, Function<SeenFile, List<Token>> pieces) {
        Map<SeenFile, List<Token>> paths = new HashMap<>();
        Map<String, List<SeenFile>> alike = new LinkedHashMap<>();
        for (SeenFile file : files) {
            List<Token> path = pieces.apply(file);
            paths.put(file, path);
            String build = path.stream()
                    .map(token -> token.type() == Token.Type.BETWEEN
                            ? token.text()
                            : token.type().name() + token.isOddNumber())
                    .collect(Collectors.joining("|", "", file.extension().toLowerCase(Locale.ROOT)));
            alike.computeIfAbsent(build, key -> new ArrayList<>()).add(file);
        }
        return alike.values().stream()
                .flatMap(some -> new Naming(use, some, paths).groups())
                .toList();
    }

    /** Where a place has several values that no capture takes, each value gets a group of its own. */
    private Stream<FileGroup> groups() {
        StringBuilder pattern = new StringBuilder();
        for (int place = 0; place < model.size(); place++) {
            String meaning = meaning(place);
            if (meaning.equals(LITERAL) && values(place).size() > 1) {
                int at = place;
                return files.stream()
                        .collect(Collectors.groupingBy(
                                file -> token(file, at).folded(), TreeMap::new, Collectors.toList()))
                        .values()
                        .stream()
                        .flatMap(some -> new Naming(use, some, paths).groups());
            }
            pattern.append(meaning.equals(LITERAL) ? model.get(place).text().replaceAll("[{}\\\\]", ANY) : meaning);
        }
        return Stream.of(new FileGroup(
                pattern.toString().replaceAll("\\*+", ANY) + files.get(0).extension(),
                files,
                captured,
                stated,
                doubts));
    }

    private String meaning(int place) {
        return switch (model.get(place).type()) {
            case BETWEEN -> LITERAL;
            case YEAR, ANY -> ANY;
            case DATE -> captured.containsKey("date") ? ANY : capture("date", place);
            case TIME -> use == Use.AMBIENT ? capture("time", place) : ANY;
            case CAMPAIGN -> capture("campaign", place);
            case TEST -> capture("test", place);
            case POLARIZATION -> isPolarization(place) ? capture("polarization", place) : LITERAL;
            case WORD -> word(place);
            case NUMBER -> number(place);
        };
    }

    /** The h of "V_h100" is no polarization, since another place has both. */
    private boolean isPolarization(int place) {
        return hasBoth(place)
                || (use != Use.COMPANION
                        && !captured.containsKey("polarization")
                        && IntStream.range(0, model.size()).noneMatch(this::hasBoth));
    }

    private boolean hasBoth(int place) {
        return model.get(place).type() == Token.Type.POLARIZATION
                && values(place).stream().map(Polarization::parse).distinct().count() > 1;
    }

    private String word(int place) {
        Set<String> values = values(place);
        boolean placed = use == Use.SITE || use == Use.LINE || (use == Use.COMPANION && values.size() > 1);
        if (placed && isPositionWord(place)) {
            return capture("position", place);
        }
        if (values.size() == 1 || tellsBand(place) || values.stream().anyMatch(METRES::containsKey)) {
            return LITERAL;
        }
        if (use == Use.PRODUCT) {
            return model.subList(place, model.size()).stream().anyMatch(token -> token.type() == Token.Type.TEST)
                    ? ANY
                    : LITERAL;
        }
        if (use != Use.AMBIENT && changesWithCampaign(place)) {
            return ofCampaign(place, use == Use.COMPANION && isInName(place) ? LITERAL : ANY);
        }
        if (use == Use.SITE && values.size() >= POSITIONS_OF_A_VOLUME && lacksPosition()) {
            doubts.add("the words " + Words.list(values) + " in the names are positions");
            return capture("position", place);
        }
        return LITERAL;
    }

    private String number(int place) {
        boolean varies = values(place).size() > 1;
        if (use == Use.AMBIENT || use == Use.UNKNOWN) {
            return varies ? ANY : LITERAL;
        }
        if (beside(place, 1).is("[kmg]hz") && use != Use.PRODUCT) {
            return LITERAL;
        }
        if (use == Use.PRODUCT
                && (beside(place, 1).is("deg|grad|°") || beside(place, -1).is("az(imuth?)?|tt"))) {
            return capture("azimuth_deg", place);
        }
        if (use != Use.PRODUCT && beside(place, -1).is("p|pos(ition)?|mp|punkt|point") && lacksPosition()) {
            return capture("position", place);
        }
        Optional<String> length = unit(place).flatMap(unit -> length(place, unit));
        if (length.isPresent()) {
            return length.get();
        }
        if (!varies || (use != Use.PRODUCT && tellsBand(place))) {
            return LITERAL;
        }
        if (use != Use.PRODUCT && changesWithCampaign(place)) {
            return ofCampaign(place, ANY);
        }
        doubts.add("the numbers " + Words.list(values(place)) + " in the names only count files");
        return ANY;
    }

    /** The unit that follows a number, or else the one in which its values are usual heights. */
    private Optional<String> unit(int place) {
        if (METRES.containsKey(beside(place, 1).folded())) {
            return Optional.of(beside(place, 1).folded())
                    .filter(any -> use != Use.COMPANION || values(place).size() > 1);
        }
        double[] numbers = files.stream()
                .mapToDouble(file -> token(file, place).number())
                .distinct()
                .toArray();
        boolean called = beside(place, -1).is("[tr]x|h|ht|height|h(ö|oe)he");
        boolean fraction = Arrays.stream(numbers).anyMatch(number -> number != Math.rint(number));
        if (use == Use.COMPANION
                || !(called || fraction || (use == Use.SITE && numbers.length > 1))
                || tellsBand(place)) {
            return Optional.empty();
        }
        if (Arrays.stream(numbers).allMatch(cm -> cm >= 50 && cm <= 600 && cm % 5 == 0)) {
            return Optional.of("cm");
        }
        return Optional.of("m")
                .filter(any -> (called || fraction) && Arrays.stream(numbers).allMatch(m -> m >= 0.5 && m <= 6));
    }

    private Optional<String> length(int place, String unit) {
        double scale = METRES.getOrDefault(unit, 1.0);
        Function<SeenFile, String> metres =
                file -> Words.number(token(file, place).number() * scale);
        String length = lengthName(place, scale);
        String key = length + "_m";
        if (captured.containsKey(key) || stated.containsKey(key)) {
            return Optional.empty();
        }
        if (model.get(place).isOddNumber()) {
            stated.put(key, metres.apply(files.get(0)));
            return Optional.of(LITERAL);
        }
        if (!beside(place, 1).is(unit)) {
            doubts.add(
                    "the numbers " + Words.list(values(place)) + " in the names are read as " + length + " in " + unit);
        }
        captured.put(key, files.stream().collect(Collectors.toMap(file -> file, metres)));
        return Optional.of("{" + length + "_" + unit + "}");
    }

    private String lengthName(int place, double metresPerUnit) {
        Token before = beside(place, -1);
        if (before.is("[tr]x")) {
            return before.folded() + "_height";
        }
        if (before.is("d|dist(ance)?|abstand")
                || files.stream().allMatch(file -> token(file, place).number() * metresPerUnit >= LEAST_DISTANCE_M)) {
            return "distance";
        }
        if (use == Use.LINE) {
            return files.stream().anyMatch(file -> token(file, place).number() == 0) ? "offset" : "tx_height";
        }
        return use == Use.PRODUCT || values(place).size() >= HEIGHTS_OF_A_SCAN ? "rx_height" : "tx_height";
    }

    /** A folder that changes with the campaign names it, if nothing else does. */
    private String ofCampaign(int place, String otherwise) {
        boolean named = captured.containsKey("campaign")
                || model.stream()
                        .anyMatch(token -> token.type() == Token.Type.CAMPAIGN || token.type() == Token.Type.DATE);
        return named || isInName(place) ? otherwise : capture("campaign", place);
    }

    private boolean isInName(int place) {
        return model.subList(place, model.size()).stream()
                .noneMatch(token -> token.text().equals("/"));
    }

    private boolean isPositionWord(int place) {
        return values(place).stream().anyMatch(Vocabulary.POSITION.asMatchPredicate());
    }

    private boolean lacksPosition() {
        return !captured.containsKey("position")
                && IntStream.range(0, model.size()).noneMatch(this::isPositionWord);
    }

    private boolean changesWithCampaign(int place) {
        return isFixedBy(place, this::campaign) && !(hasSeparateBands() && isFixedBy(place, SeenFile::band));
    }

    /** Two antenna pairs may be measured on two days, which then look like two campaigns. */
    private boolean hasSeparateBands() {
        return files.stream()
                .anyMatch(file -> file.covers(files.get(0).band()) < SAME_BAND_SHARE
                        && files.get(0).covers(file.band()) < SAME_BAND_SHARE);
    }

    /** Whether one campaign has several bands, and this place says which. */
    private boolean tellsBand(int place) {
        Function<SeenFile, Object> band = file -> List.of(campaign(file), file.band());
        return values(place).size() > 1 && !changesWithCampaign(place) && isFixedBy(place, band);
    }

    private boolean isFixedBy(int place, Function<SeenFile, Object> cause) {
        Map<Object, String> values = new HashMap<>();
        return files.stream()
                .allMatch(file -> token(file, place)
                        .folded()
                        .equals(values.computeIfAbsent(
                                cause.apply(file), key -> token(file, place).folded())));
    }

    /** What the path calls the campaign, else the month in the header. */
    private Object campaign(SeenFile file) {
        return paths.getOrDefault(file, List.of()).stream()
                .filter(token -> token.type() == Token.Type.CAMPAIGN || token.type() == Token.Type.DATE)
                .map(Token::text)
                .findFirst()
                .or(() -> file.file()
                        .writtenDay(DateOrder.UNKNOWN)
                        .map(day -> YearMonth.from(day).toString()))
                .orElse("");
    }

    private String capture(String name, int place) {
        captured.put(
                name,
                files.stream()
                        .collect(Collectors.toMap(
                                file -> file, file -> token(file, place).text())));
        return "{" + name + "}";
    }

    /** The piece before (-1) or after (1) a place, beyond one blank or, before it, one dash. */
    private Token beside(int place, int side) {
        int at = place + side;
        at += at >= 0 && at < model.size() && model.get(at).is(side < 0 ? "[-_ =]" : " ") ? side : 0;
        // The H of "H_100" is a polarization and no word for height, unless another place has both.
        boolean word = at >= 0 && at < model.size() && !hasBoth(at);
        return word ? model.get(at) : new Token(Token.Type.BETWEEN, "");
    }

    private Token token(SeenFile file, int place) {
        return paths.getOrDefault(file, model).get(place);
    }

    private Set<String> values(int place) {
        return files.stream().map(file -> token(file, place).folded()).collect(Collectors.toCollection(TreeSet::new));
    }
}
