package org.oatmill.jobs.report.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;
import org.oatmill.table.Row;
import org.oatmill.table.Table;

class RowTypeTest {
    private final Row row =
            Table.named("campaigns").row().set("campaign", "spring").set("kind", "nsa");

    record Worst(double frequencyHz, String position) {}

    record Entry(String campaign, @JsonIgnore String kind, double marginDb, List<String> reasons, Worst worst) {}

    record Counted(long points) {}

    @Test
    void whatIsMissingNeverBecomesZero() {
        Entry entry = new RowType<>("campaigns", Entry.class).read(row);

        assertThat(entry).isEqualTo(new Entry("spring", "nsa", Double.NaN, List.of(), new Worst(Double.NaN, "")));
        assertThat(Json.of(entry)).hasToString("{\"campaign\":\"spring\",\"reasons\":[]}");
        assertThatThrownBy(() -> new RowType<>("campaigns", Counted.class).read(row))
                .isInstanceOf(NoSuchElementException.class);
    }

    @Test
    void anInnerRecordTakesTheColumnsThatStartWithItsName() {
        Entry entry = new RowType<>("campaigns", Entry.class).read(row.set("worst_frequency_hz", 45e6));

        assertThat(Json.of(entry).at("/worst/frequency_hz").asDouble()).isEqualTo(45e6);
    }
}
