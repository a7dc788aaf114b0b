package org.oatmill.campaign;

import java.util.stream.Stream;
import org.oatmill.archive.Inputs;
import org.oatmill.compliance.Result;
import org.oatmill.finding.Code;
import org.oatmill.finding.Scope;
import org.oatmill.table.Row;

/**
 * What a {@link CampaignMethod} from outside Oatmill finds in one campaign, as sentences. Each is given a general code.
 * A pass must be earned: with no word of success the verdict is incomplete.
 *
 * @deprecated a {@link CampaignKind} has the checks of the evidence, and findings with codes of their own
 */
@Deprecated
public final class Findings {
    private final Result result;

    Findings(Result result) {
        this.result = result;
    }

    Result result() {
        return result;
    }

    /** Something that fails whatever is missing. */
    public void fail(String reason) {
        fail(reason, 0);
    }

    /** Failures are told in the order of their margins, the smallest first. */
    public void fail(String reason, double marginDb) {
        result.fail(Code.OUT_OF_TOLERANCE.flaw(reason), marginDb, Scope.NONE);
    }

    /** Something that a pass needs and that is not there. */
    public void missing(String reason) {
        result.add(Code.INPUT_UNCLEAR.flaw(reason));
    }

    /** The ground for a pass, which counts only if nothing fails or is missing. */
    public void met(String reason) {
        result.met(reason);
    }

    /** A limit of the result that stands among the reasons, whatever the verdict. */
    public void caveat(String reason) {
        result.add(Code.CAVEAT.flaw(reason));
    }

    /** Something worth knowing that does not bear on the verdict. */
    public void note(String text) {
        result.add(Code.NOTE.flaw(text));
    }

    /** A sentence on how the campaign was evaluated. */
    public void method(String text) {
        result.method(text);
    }

    /** Runs a step. If it refuses its input, that is recorded as missing and the result is false. */
    public boolean attempt(Runnable step) {
        return result.attempt(step);
    }

    /** The record of the files and equipment that the result rests on. */
    public Inputs inputs() {
        return result.inputs();
    }

    /** The campaign's row, for the columns that describe its worst point. */
    public Row summary() {
        return result.summary();
    }

    /** A new row with site and campaign filled in. It becomes a result through {@link #add}. */
    public Row row(String table) {
        return result.row(table);
    }

    public void add(Row row) {
        result.add(row);
    }

    /** The rows that have been added to a table so far. */
    public Stream<Row> added(String table) {
        return result.added(table);
    }
}
