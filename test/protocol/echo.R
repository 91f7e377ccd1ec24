# Gives back what it is given, for the tests of the server in R.
source("conformance/adapters/protocol.R")

serve(
  name = "echo",
  functions = list(
    echo = identity,
    sizeOfGeoTiff = length,
    box = function(content) as.environment(list(content = content, open = function() content)),
    unbox = function(box) box$content,
    shout = function(text) {
      cat(text, "\n")
      1
    },
    decline = function(words) refuse("NotImplementedError", words)
  )
)
