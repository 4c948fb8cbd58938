package cli

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/ratespec/ratespec/cmd/internal/progress"
	"github.com/ratespec/ratespec/cmd/internal/server"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

func init() { register(serveCommand) }

func serveCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "serve DIR",
		Short: "Open a filing as a page to explore and change",
		Long: `Serve a filing's report as a page to work in: click a figure to see where it comes from,
or change it to see what moves. Saving a file refreshes the page. The filing is never written.
Each tab opens with the changes of --set and --scenario. Ctrl+C stops the server.`,
		Example:           "  ratespec serve filings/tn-bp-2020\n  ratespec serve filings/tn-bp-2020 --scenario prior_review --addr 127.0.0.1:9000",
		GroupID:           groupReview,
		Args:              takes(1, 1),
		ValidArgsFunction: completeFolder,
	}
	flags := addWhatIf(command)
	address := command.Flags().String("addr", "127.0.0.1:7283", "listen on this `HOST:PORT`; port 0 takes any that is free")
	command.RunE = func(command *cobra.Command, args []string) error {
		host, _, err := net.SplitHostPort(*address)
		if err != nil {
			return misuse(command, "--addr %s is not a host and a port, such as 127.0.0.1:9000", *address)
		}
		start, err := flags.overrides()
		if err != nil {
			return err
		}
		machine, _ := os.Hostname()
		config := server.Config{Dir: args[0], Start: start, Hosts: []string{host}, Workbook: outputs["xlsx"].write}
		if ip := net.ParseIP(host); host == "" || ip != nil && !ip.IsLoopback() {
			config.Hosts = append(config.Hosts, machine)
		}
		bar := progress.New(command.ErrOrStderr())
		handler, err := server.New(config, interpreter.WithProgress(bar.Update))
		if bar.Clear(); err != nil {
			return err
		}
		listener, err := net.Listen("tcp", *address)
		if err != nil && !command.Flags().Changed("addr") {
			// Most likely another filing is being served there.
			listener, err = net.Listen("tcp", net.JoinHostPort(host, "0"))
		}
		if err != nil {
			return spec.Place{}.Errorf("cannot listen on %s: %v", *address, err).Advise("Give --addr another port, or port 0 for any that is free.")
		}
		return serve(command, args[0], listener, handler)
	}
	return command
}

// serve answers until it is interrupted.
func serve(command *cobra.Command, dir string, listener net.Listener, handler http.Handler) error {
	interrupted, stop := signal.NotifyContext(command.Context(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	address := *listener.Addr().(*net.TCPAddr)
	if !address.IP.IsLoopback() {
		fmt.Fprintf(command.ErrOrStderr(), "warning: anyone who can reach this machine on port %d can read the filing and its data. There is no password.\n", address.Port)
	}
	if address.IP.IsUnspecified() {
		address.IP = net.IPv4(127, 0, 0, 1)
	}
	fmt.Fprintf(command.OutOrStdout(), "Serving %s at http://%s/ (Ctrl+C stops it)\n", dir, &address)
	web := &http.Server{Handler: handler, ReadTimeout: 30 * time.Second, MaxHeaderBytes: 64 << 10}
	context.AfterFunc(interrupted, func() { _ = web.Close() })
	if err := web.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
