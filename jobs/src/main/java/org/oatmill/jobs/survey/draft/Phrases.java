package org.oatmill.jobs.survey.draft;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins the pieces of a path that name one thing, such as a campaign or a product, whatever their number. */
final class Phrases {
    private static final Token SLASH = new Token(Token.Type.BETWEEN, "/");

    /** What all campaigns' folders have before their year, such as "NSA "; else empty. */
    private final String campaignPrefix;

    Phrases(List<SeenFile> readings) {
        Set<String> prefixes = new HashSet<>();
        for (SeenFile file : readings) {
            List<List<Token>> segments = segments(file);
            segments.subList(0, segments.size() - 1).stream()
                    .filter(folder -> index(folder, Token.Type.YEAR) >= 0)
                    .findFirst()
                    .ifPresent(folder -> prefixes.add(Token.joined(
                                    Token.Type.WORD, folder.subList(0, index(folder, Token.Type.YEAR)))
                            .text()));
        }
        campaignPrefix = prefixes.size() == 1 ? prefixes.iterator().next() : "";
    }

    /** A folder with a date is a campaign of that day. Otherwise the first year names the campaign. */
    List<Token> ofCampaign(SeenFile file) {
        List<List<Token>> segments = segments(file);
        int last = segments.size() - 1;
        boolean named = segments.subList(0, last).stream().anyMatch(folder -> index(folder, Token.Type.DATE) >= 0);
        for (int i = 0; i <= last; i++) {
            List<Token> segment = segments.get(i);
            boolean free = i < last && segment.stream().noneMatch(Phrases::tellsSetUp);
            int date = index(segment, Token.Type.DATE);
            int year = index(segment, Token.Type.YEAR);
            if (free && date >= 0 && date + 2 < segment.size()) {
                join(segment, date + 2, segment.size(), Token.Type.WORD);
            } else if (!named && year >= 0) {
                named = true;
                boolean prefixed = Token.joined(Token.Type.WORD, segment.subList(0, year))
                        .text()
                        .equals(campaignPrefix);
                join(segment, free && !prefixed ? 0 : year, free ? segment.size() : year + 1, Token.Type.CAMPAIGN);
            }
        }
        return path(segments);
    }

    /** The test is named by the innermost folder with words of its own, else by the start of the file's name. */
    static List<Token> ofTest(SeenFile file) {
        List<List<Token>> segments = segments(file);
        List<Token> name = segments.get(segments.size() - 1);
        boolean named = false;
        for (int i = segments.size() - 2; i >= 0; i--) {
            List<Token> folder = segments.get(i);
            boolean own = folder.stream()
                    .anyMatch(token -> token.type() == Token.Type.WORD
                            && !token.is(Vocabulary.PRODUCT)
                            && !token.is(Vocabulary.STEP_OF_TEST));
            if (own) {
                joinInner(folder, folder.size(), named ? Token.Type.WORD : Token.Type.TEST);
                named = true;
            }
        }
        int end = IntStream.range(0, name.size())
                .filter(i -> name.get(i).type() == Token.Type.POLARIZATION
                        || name.get(i).is(Vocabulary.STEP_OF_TEST))
                .findFirst()
                .orElse(name.size());
        // Below a test's folder, only the product's name repeated may be passed over.
        String start =
                Token.joined(Token.Type.WORD, name.subList(0, end)).folded().replaceAll("[^\\p{L}\\d]", "");
        if (!named
                || file.folder()
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d]", "")
                        .contains(start)) {
            joinInner(name, end, named ? Token.Type.ANY : Token.Type.TEST);
        } else {
            joinInner(name, end, Token.Type.WORD);
        }
        return path(segments);
    }

    /** Joins what stands before an index, apart from dates and separators at either end. */
    private static void joinInner(List<Token> segment, int end, Token.Type type) {
        Set<Token.Type> outer = EnumSet.of(Token.Type.DATE, Token.Type.TIME, Token.Type.BETWEEN);
        int[] inner = IntStream.range(0, end)
                .filter(i -> !outer.contains(segment.get(i).type()))
                .toArray();
        if (inner.length > 0) {
            join(segment, inner[0], inner[inner.length - 1] + 1, type);
        }
    }

    private static boolean tellsSetUp(Token token) {
        return token.type() == Token.Type.POLARIZATION
                || token.is(Vocabulary.POSITION)
                || token.is("c?m|[mg]hz")
                || Vocabulary.ANTENNA_TYPES.stream().anyMatch(token::is);
    }

    private static void join(List<Token> segment, int from, int to, Token.Type type) {
        Token joined = Token.joined(type, segment.subList(from, to));
        segment.subList(from, to).clear();
        segment.add(from, joined);
    }

    private static int index(List<Token> segment, Token.Type type) {
        return segment.stream().map(Token::type).toList().indexOf(type);
    }

    private static List<List<Token>> segments(SeenFile file) {
        List<List<Token>> segments = new ArrayList<>();
        segments.add(new ArrayList<>());
        for (Token token : file.tokens()) {
            if (token.equals(SLASH)) {
                segments.add(new ArrayList<>());
            } else {
                segments.get(segments.size() - 1).add(token);
            }
        }
        return segments;
    }

    private static List<Token> path(List<List<Token>> segments) {
        return segments.stream()
                .flatMap(segment -> Stream.concat(Stream.of(SLASH), segment.stream()))
                .skip(1)
                .toList();
    }
}
