package unravel.core.process;

import unravel.api.CannotUnravelException;
import unravel.api.Ket;
import unravel.api.message.Cause;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.strategy.Unraveling;
import unravel.numerics.Figures;

/** A jump rate that is negative beyond rounding, and where it was met. */
public record NegativeRate(double time, Ket state, int jump, double rate) {
    /** The refusal under the policy {@code fail}. */
    public CannotUnravelException refusal(JumpProcess process) {
        boolean channels = process.unraveling().form() == Unraveling.Form.CHANNELS;
        String subject = channels
                ? "channel " + (jump + 1) + " (" + process.label(jump) + "), with gamma = "
                        + Figures.brief(
                                process.model().channels().get(jump).rate().re(time)) + ", has the jump rate "
                : "a jump has the rate ";
        return Message.of(process.name() + " needs rates that are not negative, but " + subject + Figures.brief(rate)
                        + " at t = " + Figures.brief(time) + " in the state " + state)
                .because(Cause.NEGATIVE_RATE)
                .trying(Setting.AUTO, Setting.WEIGHTS)
                .cannotUnravel();
    }
}
