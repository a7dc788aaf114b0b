package org.oatmill.jobs.cli;

/** The exit statuses that scripts rely on. */
final class ExitStatus {
    /** Whatever the verdicts. */
    static final int DONE = 0;

    static final int FAILED = 1;
    /** Wrong usage, configuration or input. */
    static final int WRONG_INPUT = 2;
    /** A condition of --fail-on was met. */
    static final int CONDITION_MET = 3;
    /** The results are published, but the storage failed on some files. */
    static final int STORAGE_FAULT = 4;

    private ExitStatus() {}
}
