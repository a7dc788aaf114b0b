package org.oatmill.format.workbook;

import org.oatmill.format.text.Limits;
import org.oatmill.format.text.ReadFailure;

/** The bytes that one form of a workbook, packed, unpacked or as text, may still take in memory. */
final class SizeAllowance {
    private final Limits limits;
    private long used;

    SizeAllowance(Limits limits) {
        this.limits = limits;
    }

    int most() {
        return (int) Math.min(Math.min(limits.maxUnpackedBytes(), 8 * limits.heldPoints()), 1 << 30);
    }

    void take(long bytes) {
        used += Math.min(bytes, Integer.MAX_VALUE);
        if (used > most()) {
            throw ReadFailure.overLimit(
                    0,
                    "a workbook that unpacks to more than " + most() + " bytes",
                    most(),
                    most() == limits.maxUnpackedBytes() ? "--max-unpacked-bytes" : "--max-points");
        }
    }
}
