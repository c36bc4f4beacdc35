// Command web builds the page and serves it on this computer, or writes it to a folder for any static host.
package main

import (
	"flag"
	"fmt"
	"log"
	"net"
	"net/http"
	"os"
	"os/signal"
	"syscall"
	"time"
)

func main() {
	address := flag.String("address", "localhost:8080", "serve the page there; port 0 takes any that is free")
	output := flag.String("output", "", "write the page to this new or empty `folder`, and do not serve it")
	flag.Parse()
	log.SetFlags(0)
	var err error
	switch {
	case flag.NArg() > 0:
		err = fmt.Errorf("unexpected argument %q; see -help", flag.Arg(0))
	case *output != "":
		err = build(*output)
	default:
		err = serve(*address)
	}
	if err != nil {
		log.Fatal("web: ", err)
	}
}

func serve(address string) error {
	listener, err := net.Listen("tcp", address) // before the build, so that a port in use is told at once
	if err != nil {
		return fmt.Errorf("%w; choose another with -address", err)
	}
	folder, err := os.MkdirTemp("", "cas-web")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	interrupted, failed := make(chan os.Signal, 1), make(chan error, 1)
	signal.Notify(interrupted, os.Interrupt, syscall.SIGTERM)
	log.Print("Building the page, which takes a minute or two the first time.")
	if err := build(folder); err != nil {
		return err
	}
	server := &http.Server{Handler: http.FileServer(http.Dir(folder)), ReadHeaderTimeout: time.Minute}
	go func() { failed <- server.Serve(listener) }()
	fmt.Printf("Open http://%s/ in a browser. Ctrl-C ends the server.\n", listener.Addr())
	select {
	case <-interrupted:
		return server.Close()
	case err := <-failed:
		return err
	}
}
