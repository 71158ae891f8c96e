# An OAI-PMH provider whose replies are all written by Perl's HTTP::OAI. It serves the files of a folder, two to a page.
# A file's name is its identifier, its time is its datestamp, and an empty one is a deleted record.
use strict;
use warnings;
use HTTP::OAI;
use IO::Socket::INET;
use POSIX qw(strftime);
use URI;
use XML::LibXML;

my ($port, $folder) = @ARGV;
my $page_size = 2;
my $server = IO::Socket::INET->new(LocalAddr => "127.0.0.1:$port", Listen => 5, ReuseAddr => 1) or die $!;
alarm 300;

sub datestamp { strftime('%Y-%m-%dT%H:%M:%SZ', gmtime((stat $_[0])[9])) }

sub record {
    my ($path) = @_;
    my $name = $path =~ s{.*/}{}r;
    my $header = HTTP::OAI::Header->new(identifier => "oai:perl:$name", datestamp => datestamp($path));
    my $record = HTTP::OAI::Record->new(header => $header);
    if (-z $path) {
        $header->status('deleted');
    } else {
        $record->metadata(HTTP::OAI::Metadata->new(dom => XML::LibXML->load_xml(location => $path)));
    }
    return $record;
}

sub list_records {
    my (%arguments) = @_;
    my ($offset, $from) = split / /, $arguments{resumptionToken} // '0 ' . ($arguments{from} // '0');
    my @paths = grep { datestamp($_) ge $from } sort glob "$folder/*";
    return refusal(HTTP::OAI::Error->new(code => 'noRecordsMatch')) unless @paths;
    my $list = HTTP::OAI::ListRecords->new;
    my $next = $offset + $page_size;
    $list->record(record($_)) for grep { defined } @paths[$offset .. $next - 1];
    $list->resumptionToken(HTTP::OAI::ResumptionToken->new(resumptionToken => "$next $from")) if $next < @paths;
    return $list;
}

sub refusal {
    my $response = HTTP::OAI::Response->new;
    $response->errors(@_);
    return $response;
}

sub answer {
    my (%arguments) = @_;
    my @errors = HTTP::OAI::Repository::validate_request(%arguments);
    return refusal(@errors) if @errors;
    return list_records(%arguments) if $arguments{verb} eq 'ListRecords';
    return HTTP::OAI::Identify->new(granularity => 'YYYY-MM-DDThh:mm:ssZ') if $arguments{verb} eq 'Identify';
    my $formats = HTTP::OAI::ListMetadataFormats->new;
    $formats->metadataFormat(HTTP::OAI::MetadataFormat->new(
        metadataPrefix => 'slim',
        schema => 'http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd',
        metadataNamespace => 'http://www.loc.gov/MARC21/slim'));
    return $formats;
}

while (my $client = $server->accept) {
    my (undef, $address) = split / /, <$client> // next;
    while (my $line = <$client>) { last if $line eq "\r\n" }
    my %arguments = URI->new($address)->query_form;
    my $body = answer(%arguments);
    my $response = $body;
    unless ($body->isa('HTTP::OAI::Response')) {
        $response = HTTP::OAI::Response->new;
        $response->content($body);
    }
    $response->requestURL("http://127.0.0.1:$port$address");
    my $builder = XML::LibXML::SAX::Builder->new;
    my $driver = HTTP::OAI::SAX::Driver->new(Handler => $builder);
    $driver->start_oai_pmh;
    $response->generate($driver);
    $driver->end_oai_pmh;
    print $client "HTTP/1.0 200 OK\r\nContent-Type: text/xml\r\n\r\n", $builder->result->toString(1);
}
