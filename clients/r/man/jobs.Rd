\name{infer}
\alias{infer}
\alias{compare}
\alias{cohort}
\alias{simulate}
\alias{option_help}
\alias{skipdown}
\alias{skipdown-package}
\title{Bound the Shape of a Dependence Network}
\description{
\code{infer} bounds the shape of the network behind one table of samples by variables.
\code{compare} finds how the networks of groups of rows differ. \code{cohort} finds each group's
population, how networks differ, and each subject's network. \code{simulate} measures how often the
bounds hold. \code{option_help} lists a job's options, with their types and help.
}
\usage{
infer(data, ..., out = NULL)
compare(data, second = NULL, ..., out = NULL)
cohort(data, ..., out = NULL)
simulate(study = NULL, ..., out = NULL)
option_help(command = c("infer", "compare", "cohort", "simulate"))
}
\arguments{
\item{data}{A data frame, a matrix or a path. For \code{infer}, a list holds one subject's runs.
  For \code{compare}, the table has a column of groups, or a named list has a table for each.
  For \code{cohort}, a list or a 3-D array has a scan for each subject, which may be a list of runs;
  a manifest, a folder or a glob will do too. Named scans and paths are matched to
  \code{participants} by name, and unnamed tables by their order.}
\item{second}{The table of a second group, from which the first is subtracted.}
\item{study}{The path of a study's file. Without it, give \code{like} and \code{sizes}.}
\item{...}{The command's options, with \code{_} for \code{-}. An option that takes a file also
  takes a data frame or a matrix. In a cohort, \code{confounds} and \code{censor} may be lists like
  \code{data}. A named vector stands for \code{NAME=VALUE}, as in \code{reference = c(ses = "pre")}.}
\item{out}{A local folder to keep the results in. A cohort or a study then computes only what is new.}
\item{command}{The name of a job.}
}
\details{
The work is done by the \code{skipdown} command, on threads unless \code{master} is given. It is
the one that \code{options(skipdown.command = )} names, or else the environment variable
\code{SKIPDOWN_COMMAND}, or else the one on the \code{PATH}.

A factor in a design is taken for labels, and its first level is subtracted from the others.

Bad input gives an error of class \code{skipdown_bad_input}, and any other failure one of class
\code{skipdown_error}. Warnings have the class \code{skipdown_warning}, and a \code{code}.
}
\value{
The results, as \code{\link{read}} describes them. With \code{write_cohort = TRUE}, the folder's path.
}
\examples{
head(option_help("infer"), 3)
\dontrun{
result <- infer(mtcars, levels = c(0, 0.2))
result$bounds
compare(iris, group = "Species")$differences
}
}
