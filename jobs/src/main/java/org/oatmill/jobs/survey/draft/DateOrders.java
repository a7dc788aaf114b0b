package org.oatmill.jobs.survey.draft;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.oatmill.jobs.survey.draft.Questions.Question;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Words;
import org.oatmill.text.WrittenTime;

/** The order of day and month in a folder's dates, as far as all of them together show it. */
final class DateOrders {
    private DateOrders() {}

    /** The value of {@code date_order}; empty if no date needs it. */
    static Optional<Questions.Answer> of(List<SeenFile> files, Questions questions) {
        List<DateOrder> possible = Stream.of(DateOrder.DMY, DateOrder.MDY, DateOrder.YMD)
                .filter(order -> files.stream()
                        .flatMap(DateOrders::written)
                        .allMatch(time -> time.apply(order).date() != null))
                .toList();
        List<DateOrder> agreeing = possible.stream()
                .filter(order -> files.stream()
                        .allMatch(file -> file.file()
                                .writtenDay(DateOrder.UNKNOWN)
                                .map(day -> file.day(order).equals(Optional.of(day)))
                                .orElse(true)))
                .toList();
        List<DateOrder> left = agreeing.isEmpty() ? possible : agreeing;
        if (left.size() == 1 && questions.flag(Question.DATE_ORDER).isEmpty()) {
            return Optional.of(new Questions.Answer(Words.of(left.get(0)), "the only order that fits all dates"));
        }
        boolean needed = questions.flag(Question.DATE_ORDER).isPresent()
                || files.stream()
                        .flatMap(DateOrders::written)
                        .anyMatch(time -> time.apply(DateOrder.UNKNOWN).ambiguous());
        return needed
                ? Optional.of(
                        questions.ask(Question.DATE_ORDER, Words.of(left.isEmpty() ? DateOrder.DMY : left.get(0))))
                : Optional.empty();
    }

    /** The dates in a file's path and header, each as it reads in a given order. */
    private static Stream<Function<DateOrder, WrittenTime>> written(SeenFile file) {
        Stream<Function<DateOrder, WrittenTime>> named =
                file.first(Token.Type.DATE).stream().map(date -> order -> WrittenTime.parse(date.text(), order));
        return Stream.concat(
                named,
                Stream.ofNullable(file.file().time())
                        .filter(WrittenTime::ambiguous)
                        .map(time -> time::resolve));
    }
}
