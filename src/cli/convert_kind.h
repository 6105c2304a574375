/* The step of `convert` that goes between nets and networks. */
#pragma once

#include "cli/model_input.h"
#include "formats/write.h"

/* `net`, which is the model `whole` or a part of it, as the kind of model that the writer takes. Null, with a failure,
 * if it is refused. */
const Net *convert_kind(Call *call, const Writer *writer, const Net *whole, const Net *net, FactsOptions options);
