# print, summary and plot.

print.skipdown <- function(x, ...) {
  if (!is.null(attr(x, "text"))) {
    writeLines(attr(x, "text"))
    return(invisible(x))
  }
  if (inherits(x, "skipdown_result")) {
    cat(sprintf("%d nodes and %d certified edges.\n", x$json$d, nrow(x$edges)))
    cat(sprintf("That the networks differ at all: p = %g.\n", x$p_value))
    cat("With ", confidence(x), ":\n", sep = "")
  }
  print(summary(x), row.names = FALSE)
  cat(sprintf("Warning: %s\n", x$warnings$message), sep = "")
  invisible(x)
}

confidence <- function(result) {
  scope <- if (result$json$simultaneous) "all statements together" else "each on its own"
  sprintf("%.10g%% confidence (%s)", 100 * (1 - result$json$alpha), scope)
}

summary.skipdown_result <- function(object, ...) {
  object$bounds[c("invariant", "level", "lower", "upper")]
}

# Returns a comparison's or a cohort's networks by their folders, the subjects' last.
networks <- function(x) {
  kinds <- lapply(intersect(parts, names(x)), function(kind) {
    stats::setNames(x[[kind]], sprintf("%s/%s", kind, names(x[[kind]])))
  })
  do.call(c, kinds)
}

summary.skipdown_several <- function(object, ...) stacked(networks(object), summary)

summary.skipdown_study <- function(object, ...) {
  object$summary[c("scenario", "invariant", "procedure", "n", "d", "coverage", "length")]
}

plot.skipdown_result <- function(x, ...) {
  plot_bands(list(x))
  invisible(x)
}

plot.skipdown_several <- function(x, ...) {
  own <- if (length(x[["populations"]]) > 0) x[["populations"]] else x[["groups"]]
  if (length(own) == 0) {
    refuse("No group has a network. Plot one result, such as x$subjects[[1]].")
  }
  plot_bands(own)
  invisible(x)
}

plot.skipdown_study <- function(x, ...) {
  rows <- x$summary[!is.na(x$summary$coverage), ]
  labels <- sprintf("%s, %s, %s, n = %d", rows$scenario, rows$invariant, rows$procedure, rows$n)
  target <- 1 - x$json$alpha
  graphics::dotchart(
    rev(rows$coverage), rev(labels),
    xlab = "coverage", xlim = range(rows$coverage, target, 1), ...
  )
  graphics::abline(v = target, lty = 2)
  invisible(x)
}

# Draws a panel for each invariant, with the bounds of each result in it.
plot_bands <- function(results) {
  first <- results[[1]]
  invariants <- unique(first$bounds$invariant)
  if (length(invariants) == 0) {
    refuse("This result bounds no invariant.")
  }
  across <- min(length(invariants), 3)
  old <- graphics::par(
    mfrow = c(ceiling(length(invariants) / across), across),
    mar = c(4, 3, 2, 1), oma = c(0, 0, 3, 0)
  )
  on.exit(graphics::par(old))
  colours <- rep_len(c("#1f77b4", "#ff7f0e", "#2ca02c", "#d62728", "#9467bd"), length(results))
  for (invariant in invariants) {
    bounds <- lapply(results, function(own) own$bounds[own$bounds$invariant == invariant, ])
    plot_panel(bounds, first$json$levelMeasure, colours)
    if (length(results) > 1 && invariant == invariants[1]) {
      graphics::legend("topleft", names(results), col = colours, lwd = 2, bty = "n")
    }
  }
  tested <- sprintf("\non the network of differences, %s", first$json[["differences"]][["tested"]])
  graphics::mtext(paste0("Bounds with ", confidence(first), c(tested, "")[1]), outer = TRUE)
}

# An upper end that is only the range's would squeeze all the rest.
opened <- function(bounds) {
  both_ends <- if (is.null(bounds$bothEnds)) FALSE else bounds$bothEnds
  bounds$upper[bounds$dataEnd == "lower" & !both_ends] <- Inf
  bounds
}

plot_panel <- function(groups, measure, colours) {
  groups <- lapply(groups, opened)
  ends <- unlist(lapply(groups, `[`, c("lower", "upper")))
  top <- 1.15 * max(1, ends[is.finite(ends)])
  levels <- groups[[1]]$level
  width <- if (length(levels) > 1) diff(range(levels)) else 1
  plot(
    range(levels) + c(-0.05, 0.05) * width, c(0, top),
    type = "n", axes = FALSE, main = groups[[1]]$invariant[1], ylab = "",
    xlab = paste0("level: ", measure, if (!all(is.finite(ends))) "\ntriangle: no upper end")
  )
  graphics::axis(1, at = levels)
  graphics::axis(2, at = unique(round(pretty(c(0, top)))), las = 1)
  for (i in seq_along(groups)) {
    aside <- 0.02 * width * (i - (length(groups) + 1) / 2)
    plot_band(groups[[i]][order(groups[[i]]$level), ], aside, top, colours[i])
  }
}

# An invariant is monotone in the level, so between two it lies within both bars' span.
plot_band <- function(bounds, aside, top, colour) {
  levels <- bounds$level + aside
  lower <- pmin(bounds$lower, top)
  upper <- pmin(bounds$upper, top)
  last <- length(levels)
  graphics::rect(
    levels[-last], pmin(lower[-last], lower[-1]), levels[-1], pmax(upper[-last], upper[-1]),
    col = paste0(colour, "26"), border = NA
  )
  graphics::segments(levels, lower, levels, upper, col = colour, lwd = 2)
  graphics::points(c(levels, levels), c(bounds$lower, bounds$upper), pch = 16, col = colour)
  open <- !is.finite(bounds$upper)
  graphics::points(levels[open], upper[open], pch = 17, col = colour)
}
