package org.oatmill.jobs.survey.draft;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.text.DateOrder;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;
import org.oatmill.text.WrittenTime;

/** What files cannot tell. Each question is answered once: by a flag, else at the terminal, else by a marked guess. */
@Internal
public final class Questions {
    private final Map<Question, String> flags;
    private final UnaryOperator<String> terminal;
    private final Map<String, String> answers = new HashMap<>();
    private final Set<String> open = new LinkedHashSet<>();

    /** Each has the flag of its name. */
    public enum Question {
        DISTANCE("The distance between the antennas, or to the product, in m", "a length in m, such as 3"),
        TX_HEIGHT("The height of the transmit antenna in m", "a length in m, such as 1"),
        SCAN(
                "The receive antenna's height scan in m, or none in a fully anechoic room",
                "two heights such as 1,4, or none"),
        PAD("The loss in dB of an attenuator that was only in the direct connection", "a loss in dB, such as 10"),
        DATE("The day of the campaign", "a date such as 2025-06-17"),
        DATE_ORDER("The order of day, month and year in dates", "dmy, mdy or ymd"),
        UNIT("The level unit of the files that name none", "a unit such as dB, dBuV or dBm"),
        LIMIT("The limit line", "the name of a limit line, such as cispr32-b-3m"),
        ANTENNAS("The antennas", "names of certificates, with commas between them");

        private static final String NUMBER = "\\d{1,3}(\\.\\d{1,3})?";

        private final String text;
        private final String expected;

        Question(String text, String expected) {
            this.text = text;
            this.expected = expected;
        }

        String flag() {
            return "--" + Words.of(this).replace('_', '-');
        }

        private boolean admits(String answer) {
            return switch (this) {
                case DISTANCE, TX_HEIGHT -> answer.matches(NUMBER) && Double.parseDouble(answer) > 0;
                case PAD -> answer.matches(NUMBER);
                case SCAN -> answer.matches("none|" + NUMBER + ", ?" + NUMBER);
                case DATE ->
                    answer.matches("\\d{4}-\\d\\d-\\d\\d")
                            && WrittenTime.parse(answer, DateOrder.YMD).date() != null;
                case DATE_ORDER -> answer.matches("dmy|mdy|ymd");
                case UNIT -> LevelUnit.named(answer).isPresent();
                case LIMIT -> answer.matches("[a-z][a-z0-9-]*");
                case ANTENNAS -> !answer.isBlank();
            };
        }

        private String complaint(String answer) {
            return "found \"" + answer + "\", expected " + expected;
        }
    }

    /** A value for site.yaml, and the comment that marks it if it is a guess. */
    public record Answer(String value, String comment) {}

    /** The terminal shows a prompt and gives what was typed. Empty text is no answer. */
    public Questions(Map<Question, String> flags, UnaryOperator<String> terminal) {
        flags.forEach((question, answer) -> {
            if (!question.admits(answer)) {
                throw new InputException(question.flag() + ": " + question.complaint(answer));
            }
        });
        this.flags = flags;
        this.terminal = terminal;
    }

    /** For what has a usual value, which is stated in the draft and not asked for. */
    public Optional<String> flag(Question question) {
        return Optional.ofNullable(flags.get(question));
    }

    public Answer ask(Question question, String guess) {
        return ask(question, "", guess);
    }

    Answer ask(Question question, String detail, String guess) {
        String text = question.text + detail;
        String answer = flag(question).orElseGet(() -> answers.computeIfAbsent(text, key -> typed(question, key)));
        if (!answer.isEmpty()) {
            return new Answer(answer, "");
        }
        open.add(text + " (" + question.flag() + ")");
        return new Answer(guess, "CHECK: a guess, since " + question.flag() + " was not given");
    }

    private String typed(Question question, String text) {
        String answer = terminal.apply(text + "? ").strip();
        while (!answer.isEmpty() && !question.admits(answer)) {
            answer = terminal.apply(Words.capitalized(question.complaint(answer)) + ": ")
                    .strip();
        }
        return answer;
    }

    /** The questions that were needed and not answered. */
    public List<String> open() {
        return List.copyOf(open);
    }
}
