# a handshake
.model shake
.inputs req
.outputs ack
.dummy idle
.graph
req+ ack+
ack+ req-/1 spare(2)
req-/1 ack-
ack- free
spare idle(2)
free req+/0
.capacity spare=2
.marking { free
  <req+,ack+>=0 }
.end
