# Serves an adapter to `geocoverage check`, over version 1 of its JSON-lines protocol. Leave this part as it is.

# Stops with an error that the suite knows by its name, such as "NotImplementedError".
refuse <- function(name, message) stop(errorCondition(message, class = name))

# Answers requests until standard input ends. The factory and the functions are named lists of functions. The other
# arguments are name and, if you like, version, supports and classes.
#
# A list of numbers, texts or truth values arrives as a vector, and a file as raw bytes. Lists, vectors, times and raw
# bytes are sent as data, and NA as null. A vector of one element is sent as that element, unless it is wrapped in I().
# An environment is sent as an object: its functions are its methods, and the rest are its properties.
serve <- function(..., factory = NULL, functions = NULL) {
  about <- c(list(protocol = 1, ...), lapply(Filter(length, list(factory = factory, functions = functions)), as.environment))
  objects <- list()
  lasting <- 0

  quoted <- function(text) vapply(text, function(one) jsonlite::toJSON(one, auto_unbox = TRUE), "", USE.NAMES = FALSE)
  joined <- function(open, items, close) paste0(open, paste(items, collapse = ","), close)

  handle <- function(object) {
    objects[[length(objects) + 1]] <<- object
    names <- ls(object)
    callable <- vapply(names, function(name) !bindingIsActive(name, object) && is.function(object[[name]]), NA)
    list(`$object` = length(objects) - 1, methods = I(names[callable]), properties = I(names[!callable]))
  }

  encode <- function(value) {
    if (is.null(value)) return("null")
    if (is.environment(value)) value <- handle(value)
    if (is.raw(value)) value <- list(`$bytes` = gsub("\n", "", jsonlite::base64_enc(value)))
    if (is.list(value)) {
      items <- vapply(value, encode, "")
      if (is.null(names(value))) return(joined("[", items, "]"))
      return(joined("{", sprintf("%s:%s", quoted(names(value)), items), "}"))
    }
    if (is.matrix(value)) return(encode(lapply(seq_len(nrow(value)), function(row) I(value[row, ]))))
    if (inherits(value, "POSIXct")) {
      # Formatting cuts the fraction of a second, so half a millisecond makes it round.
      items <- format(value + 0.0005, '{"$date":"%Y-%m-%dT%H:%M:%OS3Z"}', tz = "UTC")
    } else if (is.numeric(value)) {
      items <- sprintf("%.17g", as.double(value))
      odd <- !is.finite(value)
      items[odd] <- sprintf('{"$number":"%s"}', sub("Inf", "Infinity", items[odd]))
    } else {
      items <- if (is.logical(value)) tolower(value) else quoted(as.character(value))
    }
    items[is.na(value) & !is.nan(unclass(value))] <- "null"
    if (length(value) == 1 && !inherits(value, "AsIs")) items else joined("[", items, "]")
  }

  decode <- function(value) {
    if (!is.list(value)) return(if (is.numeric(value)) as.double(value) else value)
    if (is.null(names(value))) {
      if (length(value) > 1 && all(vapply(value, is.numeric, NA))) return(as.double(unlist(value)))
      items <- lapply(value, decode)
      plain <- vapply(value, function(item) !is.null(item) && (!is.list(item) || !is.null(item[["$number"]])), NA)
      if (!all(plain) || length(unique(lapply(items, typeof))) != 1) return(items)
      return(if (length(items) == 1) I(items[[1]]) else unlist(items))
    }
    switch(c(names(value), "none")[1],
      `$number` = as.double(value[[1]]),
      `$bytes` = jsonlite::base64_dec(value[[1]]),
      `$date` = as.POSIXct(value[[1]], tz = "UTC", format = "%Y-%m-%dT%H:%M:%OS"),
      `$object` = objects[[value[[1]] + 1]],
      lapply(value, decode)
    )
  }

  answer <- function(request) {
    # What the library prints goes to standard error, where it cannot be taken for a reply.
    sink(stderr())
    on.exit(sink())
    if (request$op == "hello") return(about)
    if (request$op == "release") {
      length(objects) <<- lasting
      return(NULL)
    }
    member <- get(request$name, objects[[request$object + 1]], inherits = FALSE)
    if (request$op == "call") do.call(member, lapply(request$args, decode)) else member
  }

  requests <- file("stdin", "r")
  while (length(line <- readLines(requests, 1, encoding = "UTF-8")) > 0) {
    request <- jsonlite::parse_json(line)
    reply <- tryCatch(
      paste0('"result":', encode(answer(request))),
      error = function(error) paste0('"error":', encode(list(name = class(error)[1], message = conditionMessage(error))))
    )
    if (request$op == "hello") lasting <- length(objects)
    writeLines(enc2utf8(sprintf('{"id":%.0f,%s}', request$id, reply)), useBytes = TRUE)
    flush(stdout())
  }
}
