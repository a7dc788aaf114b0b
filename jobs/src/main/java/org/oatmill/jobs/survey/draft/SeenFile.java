package org.oatmill.jobs.survey.draft;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.sweep.Band;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Internal;
import org.oatmill.text.WrittenTime;

/** A readable file of a folder that has no rules yet: what its path and its content show. */
@Internal
public final class SeenFile {
    private static final double TONE_DB = 20;
    private static final int LEAST_TONES = 5;
    private static final String PACKING = "(?i)\\.(zip|tgz|tar(\\.(gz|xz|bz2))?)(?=/)|\\.(gz|xz|bz2)$";

    private final ArchiveFile file;
    private final List<Sweep> sweeps;
    private final Sweep sweep;
    private final String extension;
    private final List<Token> tokens;
    private final Set<String> words;
    private final double peak;

    /** The sweeps, of which there must be one, may be those of a file like it if there are too many to read. */
    public SeenFile(ArchiveFile file, List<Sweep> sweeps) {
        this.file = file;
        this.sweeps = sweeps;
        this.sweep = sweeps.stream()
                .filter(one -> one.trace().matches("(?i).*S21"))
                .findFirst()
                .orElse(sweeps.get(0));
        String unpacked = Normalizer.normalize(file.path(), Normalizer.Form.NFC)
                .replaceAll("(?i)(?<![^/])([^/]+)\\.zip/(?=\\1/)", "")
                .replaceAll(PACKING, "");
        String stem = unpacked.replaceFirst("\\.\\p{Alpha}\\w{0,4}$", "");
        this.extension = unpacked.substring(stem.length());
        this.tokens = Token.of(stem);
        this.words = tokens.stream()
                .filter(token -> token.type() == Token.Type.WORD)
                .map(Token::folded)
                .collect(Collectors.toSet());
        double[] level = LevelUnit.named(sweep.unit())
                .map(unit -> unit.convert(sweep.level()))
                .orElseGet(sweep::level);
        this.peak = Arrays.stream(level).filter(Double::isFinite).max().orElse(Double.NaN);
    }

    public String path() {
        return file.path();
    }

    ArchiveFile file() {
        return file;
    }

    List<Token> tokens() {
        return tokens;
    }

    String extension() {
        return extension;
    }

    public List<Sweep> sweeps() {
        return sweeps;
    }

    /** The forward transmission, else the first trace. */
    public Sweep sweep() {
        return sweep;
    }

    /** The highest level, in the unit in which its quantity is computed. */
    double peak() {
        return peak;
    }

    Optional<LevelUnit.Quantity> quantity() {
        return LevelUnit.named(sweep.unit()).map(LevelUnit::quantity);
    }

    /** Where the file names no frequency unit, numbers that are too large for MHz are taken for Hz. */
    public Band band() {
        double[] axis = sweep.borrowFrequencyHz();
        double scale = sweep.frequencyUnitStated() || likelyFrequencyUnit().equals("Hz") ? 1 : 1e6;
        return new Band(axis[0] * scale, axis[axis.length - 1] * scale);
    }

    /** The spacing of evenly spaced peaks that stand far above the rest of a sweep. */
    public OptionalDouble toneStepMhz() {
        double[] level = sweep.level();
        double[] hz = sweep.frequencyHz();
        double floor = Arrays.stream(level).sorted().toArray()[level.length / 4];
        double[] tones = IntStream.range(1, level.length - 1)
                .filter(i -> level[i] > floor + TONE_DB && level[i] > level[i - 1] && level[i] >= level[i + 1])
                .mapToDouble(i -> hz[i])
                .toArray();
        if (tones.length < LEAST_TONES || !sweep.frequencyUnitStated()) {
            return OptionalDouble.empty();
        }
        double stepHz = (tones[tones.length - 1] - tones[0]) / (tones.length - 1);
        boolean even =
                IntStream.range(1, tones.length).allMatch(i -> Math.abs(tones[i] - tones[i - 1] - stepHz) < stepHz / 4);
        return even
                ? OptionalDouble.of(new BigDecimal(stepHz / 1e6, new MathContext(2)).doubleValue())
                : OptionalDouble.empty();
    }

    String likelyFrequencyUnit() {
        return sweep.borrowFrequencyHz()[sweep.points() - 1] > 1e5 ? "Hz" : "MHz";
    }

    /** The share of a band that this file covers, on a logarithmic axis. */
    double covers(Band other) {
        double common = Math.log(
                Math.min(band().stopHz(), other.stopHz()) / Math.max(1, Math.max(band().startHz(), other.startHz())));
        double whole = Math.log(other.stopHz() / Math.max(1, other.startHz()));
        return whole > 0 ? Math.max(0, common / whole) : common >= 0 ? 1 : 0;
    }

    /** Whether its path has one of some words of the {@link Vocabulary}. */
    public boolean says(Pattern some) {
        return words.stream().anyMatch(some.asMatchPredicate());
    }

    /** The same for its name and the folder that holds it. */
    boolean isCalled(Pattern some) {
        int slashes = 0;
        for (int i = tokens.size() - 1; i >= 0 && slashes < 2; i--) {
            slashes += tokens.get(i).text().equals("/") ? 1 : 0;
            if (tokens.get(i).is(some)) {
                return true;
            }
        }
        return false;
    }

    /** How many words and types of antenna two paths share. */
    long likeness(SeenFile other) {
        return words.stream().filter(other.words::contains).count()
                + Vocabulary.ANTENNA_TYPES.stream()
                        .filter(type -> says(type) && other.says(type))
                        .count();
    }

    Optional<Token> first(Token.Type type) {
        return tokens.stream().filter(token -> token.type() == type).findFirst();
    }

    String folder() {
        return path().substring(0, path().lastIndexOf('/') + 1);
    }

    /** The day in its path, else in its header. */
    Optional<LocalDate> day(DateOrder order) {
        return first(Token.Type.DATE)
                .map(date -> WrittenTime.parse(date.text(), order).date())
                .or(() -> file.writtenDay(order));
    }

    public boolean isDated() {
        return first(Token.Type.DATE).isPresent() || sweep.time() != null;
    }
}
