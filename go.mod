module example.org/ackb

go 1.26
