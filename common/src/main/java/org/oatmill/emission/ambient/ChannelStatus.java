package org.oatmill.emission.ambient;

/** What can be said of a channel. */
enum ChannelStatus {
    CLEAR,
    /** The return level is low enough, but that is not shown with confidence. */
    MARGINAL,
    BLOCKED,
    /** Too few blocks. */
    INSUFFICIENT,
    /** No limit applies, or the readings are of a kind that cannot clear it. */
    UNJUDGED
}
