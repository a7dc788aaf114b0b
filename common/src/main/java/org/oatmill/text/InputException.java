package org.oatmill.text;

/**
 * Something that the user supplied cannot be used. The message is complete in itself: it says where, what was found
 * and what was expected, and is shown without a stack trace.
 */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message, null, false, false);
    }
}
