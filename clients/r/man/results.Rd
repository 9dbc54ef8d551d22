\name{read}
\alias{read}
\alias{report}
\alias{save_results}
\alias{as_igraph}
\title{The Results of a Job}
\description{
\code{read} opens the folder of any job or release, and needs no Java. \code{save_results} writes
such a folder, \code{report} writes the interactive report, and \code{as_igraph} gives the certified
edges as a graph.
}
\usage{
read(folder)
save_results(x, folder)
report(x, file = tempfile("skipdown-", fileext = ".html"), open = interactive())
as_igraph(x, ...)
}
\arguments{
\item{folder}{The folder of the results. To be written, it must be new or empty.}
\item{x}{Results.}
\item{file}{Where to write the report.}
\item{open}{Whether to show it in a browser.}
\item{...}{Not used.}
}
\value{
One network is a list of the data frames \code{bounds}, \code{tests} and \code{warnings}, and of one
for each of its CSV files, such as \code{edges}, \code{degrees} and \code{pairs}.
\code{partial_correlations} is a matrix. An unbounded end is \code{Inf}. For differences,
\code{p_value} tests whether the networks differ at all. \code{json} has all the rest.

A comparison has lists of networks in \code{groups} and \code{differences}. A cohort also has
\code{populations} and \code{subjects}, and its own CSV files in \code{tables}. A study has
\code{summary} and \code{outcomes}.

For all of them \code{print} gives the findings, and \code{summary} a data frame of the bounds or of
the coverage, which \code{plot} draws.
}
\examples{
\dontrun{
study <- read("results")
plot(study)
as_igraph(study$differences$group)
}
}
