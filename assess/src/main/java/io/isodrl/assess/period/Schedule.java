package io.isodrl.assess.period;

import io.isodrl.table.CalendarUnit;
import org.jspecify.annotations.Nullable;

/**
 * How a target is cut into periods.
 *
 * @param time the column of dates, or null to take the rows in their own order
 * @param unit the length of calendar periods, which need a time, or null to count rows
 * @param rows the rows in each period, if they are counted
 */
public record Schedule(@Nullable String time, @Nullable CalendarUnit unit, int rows) {}
