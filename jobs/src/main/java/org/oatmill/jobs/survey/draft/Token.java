package org.oatmill.jobs.survey.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.oatmill.sweep.Polarization;
import org.oatmill.text.DateOrder;
import org.oatmill.text.WrittenTime;

/** A piece of a path: a word, a number, a date, or what stands between them. */
record Token(Type type, String text) {
    /** 1_5m and 1m50, which no capture reads. */
    private static final String ODD_METRES = "(?<![\\d.,])[0-2](?:[_-](?:[05]0?|[27]5)(?=m(?!\\p{L}))|m\\d\\d?(?!\\d))";

    private static final Pattern DAY = Pattern.compile("(?:\\d{4}([-_.])\\d\\d\\1\\d\\d|\\d\\d?([-_.])\\d\\d?\\2\\d{4}"
            + "|\\d\\d\\.\\d\\d\\.\\d\\d|\\d{8}|(?<![^/])\\d{6}|\\d\\d?[ -]?\\p{Alpha}{3}[ -]?\\d{4})(?!\\d)");
    private static final Pattern TIME =
            Pattern.compile("(?i)([01]\\d|2[0-3])([-_.:]?[0-5]\\d){1,2}(?!\\d|.?[cm]?m|.?mhz)");
    private static final Pattern YEAR = Pattern.compile(
            "(?i)(?<!(?:sn|s/n|nr|no)\\W?_?)(199\\d|20[0-4]\\d)(-(0[1-9]|1[0-2]))?(?!\\d|.?[kmg]hz|.?mm(?!\\p{L}))");
    private static final Pattern NUMBER = Pattern.compile(ODD_METRES + "|\\d+(?:[.,p]\\d{1,3}(?!\\d))?");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]+");

    enum Type {
        DATE,
        TIME,
        YEAR,
        NUMBER,
        POLARIZATION,
        WORD,
        CAMPAIGN,
        TEST,
        /** Text that says nothing which the rest of the path does not say. */
        ANY,
        BETWEEN
    }

    /** The pieces of a path without its extension. */
    static List<Token> of(String path) {
        List<Token> tokens = new ArrayList<>();
        for (int at = 0; at < path.length(); ) {
            boolean afterDate = tokens.size() > 1
                    && tokens.get(tokens.size() - 2).type == Type.DATE
                    && tokens.get(tokens.size() - 1).is("[-_ t]");
            int start = at;
            Token token = find(DAY, Type.DATE, path, at)
                    .filter(Token::isDate)
                    .or(() -> find(TIME, Type.TIME, path, start).filter(any -> afterDate))
                    .or(() -> find(YEAR, Type.YEAR, path, start))
                    .or(() -> find(NUMBER, Type.NUMBER, path, start))
                    .or(() -> find(WORD, Type.WORD, path, start))
                    .orElse(new Token(Type.BETWEEN, path.substring(at, at + 1)));
            tokens.addAll(token.type == Type.WORD ? words(token.text) : List.of(token));
            at += token.text.length();
        }
        return tokens;
    }

    private static Optional<Token> find(Pattern pattern, Type type, String path, int at) {
        Matcher found = pattern.matcher(path).useTransparentBounds(true).region(at, path.length());
        return found.lookingAt() ? Optional.of(new Token(type, found.group())) : Optional.empty();
    }

    /** CenterHor is two words, and Hpol and McKay are one. */
    private static List<Token> words(String letters) {
        List<Token> parts = Arrays.stream(letters.split("(?<=\\p{Ll})(?=\\p{Lu})", -1))
                .map(Token::word)
                .toList();
        return word(letters).type == Type.WORD
                        && parts.stream()
                                .anyMatch(part -> part.type == Type.POLARIZATION
                                        || part.is(Vocabulary.POSITION)
                                        || part.is(Vocabulary.DIRECT))
                ? parts
                : List.of(word(letters));
    }

    private static Token word(String letters) {
        return new Token(Polarization.parse(letters).isPresent() ? Type.POLARIZATION : Type.WORD, letters);
    }

    static Token joined(Type type, List<Token> tokens) {
        return new Token(type, tokens.stream().map(Token::text).collect(Collectors.joining()));
    }

    private boolean isDate() {
        WrittenTime time = WrittenTime.parse(text, DateOrder.UNKNOWN);
        return time.date() != null || time.ambiguous();
    }

    /** Whether it is one of some words, in any letter case. */
    boolean is(Pattern words) {
        return words.matcher(text).matches();
    }

    boolean is(String spellings) {
        return is(Vocabulary.words(spellings));
    }

    String folded() {
        return text.toLowerCase(Locale.ROOT);
    }

    double number() {
        return Double.parseDouble(text.replaceAll("\\D", "."));
    }

    boolean isOddNumber() {
        return type == Type.NUMBER && !text.matches("\\d+([.,p]\\d+)?");
    }
}
