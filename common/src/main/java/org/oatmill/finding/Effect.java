package org.oatmill.finding;

import org.oatmill.text.Internal;

/** What a flaw does to a verdict, the weightiest first. */
@Internal
public enum Effect {
    /** The verdict is fail, whatever is missing. */
    FAILS,
    /** The verdict is incomplete at best. */
    VOIDS,
    /** The verdict is restricted at best. */
    RESTRICTS,
    /** The verdict stands, and the flaw is among its reasons. */
    LIMITS,
    /** Worth knowing, and no reason for the verdict. */
    REMARK
}
