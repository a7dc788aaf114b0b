package org.oatmill.finding;

import java.util.function.Supplier;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;

/** Stops a step whose input cannot be believed, and says why with a code. */
@Internal
public final class Refusal extends InputException {
    private static final long serialVersionUID = 1L;

    private final Flaw flaw;

    public Refusal(Flaw flaw) {
        super(flaw.text());
        this.flaw = flaw;
    }

    /** The flaw of a refusal; for any other bad input, one with the given code and files. */
    public static Flaw flawOf(InputException bad, Code otherwise, String... paths) {
        return bad instanceof Refusal refusal
                ? refusal.flaw
                : otherwise.flaw(String.valueOf(bad.getMessage())).in(paths);
    }

    /** Runs a step, and gives a code and files to bad input that has none. */
    public static <T> T as(Code code, Supplier<T> step, String... paths) {
        try {
            return step.get();
        } catch (InputException bad) {
            throw new Refusal(flawOf(bad, code, paths));
        }
    }
}
