package org.loomap.results.mail;

import java.util.List;

/**
 * A plain-text message.
 *
 * @param id the same in every attempt, so that a mail program can drop a repeat
 * @param thread shared by the messages of one conversation
 * @param to everybody who gets it, as its header shows them
 */
public record Letter(String id, String thread, List<String> to, String subject, String text) {}
